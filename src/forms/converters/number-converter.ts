import { isNullish } from '../../reactivity/basics/value-kinds.js';
import type { Converter } from './converter.js';
import { textNormalizer } from './typed-text.js';

/** Options of {@link numberConverter}: a locale, and those of `Intl.NumberFormat`. */
export interface NumberConverterOptions extends Intl.NumberFormatOptions {
  locale?: string;
  /** What to tell a user whose text is not a number. The default is English, with an example. */
  message?: string;
}

/** Groups of three digits, or of two before the last as in India, with one kind of separator. */
const GROUPED = /^[1-9]\d{0,2}(\D)(?:\d{3}\1)*\d{3}$|^[1-9]\d?(\D)(?:\d\d\2)+\d{3}$/;

/** The numbers that the digits in a text might spell, whatever stands between them. */
function guessesAt(text: string, shift: number): number[] {
  const groups = text.match(/\d+/g) ?? [];
  const sizes: number[] = [];
  // The first group, and the last three, may belong to a unit or to an exponent such as ×10^3.
  for (const start of [0, 1]) {
    for (let end = groups.length; end > start && end > groups.length - 4; end--) {
      const digits = groups.slice(start, end).join('');
      for (const places of [0, groups[end - 1]!.length]) {
        for (const exponent of new Set([
          0,
          ...groups.slice(end).flatMap((one) => [+one, -Number(one)]),
        ])) {
          sizes.push(Number(`${digits}e${exponent - places - shift}`));
        }
      }
    }
  }
  // Arabic and Hebrew have words for one and for two of a thing.
  return [...sizes.filter(Number.isFinite), 0, 1, 2, Infinity].flatMap((size) => [size, -size]);
}

/**
 * A converter between numbers and what people type in a locale. Empty text is `null`. Text that
 * could mean two numbers, such as "1,5" in English, is refused.
 *
 * @example
 * const euros = numberConverter({ locale: 'de-DE', style: 'currency', currency: 'EUR' });
 * html`<input inputmode="decimal" .value=${bind(fare, 'price', { converter: euros })} />`;
 */
export function numberConverter({
  locale,
  message,
  ...options
}: NumberConverterOptions = {}): Converter<number | null> {
  if (options.notation === 'compact') {
    throw new RangeError('numberConverter() cannot read compact notation back.');
  }
  // Intl would round to three places, and an edit would then lose the rest.
  const exact = options.style === 'currency' ? {} : { maximumFractionDigits: 20 };
  const format = new Intl.NumberFormat(locale, { ...exact, ...options });
  const resolved = format.resolvedOptions();
  const normalize = textNormalizer(resolved.locale, resolved.numberingSystem);
  const partsOf = (formatter: Intl.NumberFormat, number: number, types: RegExp): string[] =>
    formatter
      .formatToParts(number)
      .flatMap(({ type, value }) => (types.test(type) ? normalize(value) : []));
  const { style, currency, unit } = options;
  const sample = new Intl.NumberFormat(resolved.locale, {
    style,
    currency,
    unit,
    numberingSystem: resolved.numberingSystem,
    minimumFractionDigits: 1,
  });
  const [decimal = '.'] = partsOf(sample, 0.5, /decimal/);
  const [group] = partsOf(sample, 1e9, /group/);
  const symbols = [0, 1, 2, 5]
    .flatMap((number) => partsOf(format, number, /currency|percent|unit/))
    .sort((a, b) => b.length - a.length);

  function digitsOf(whole: string, hasDecimal: boolean): string | undefined {
    if (/^\d*$/.test(whole)) return whole;
    const [, western, indian] = GROUPED.exec(whole) ?? [];
    const separator = western ?? indian;
    const groups = separator ? whole.split(separator) : [];
    // Where the dot is not the locale's own, "1.500" might as well be one and a half.
    const isClearDot = separator === '.' && decimal === ',' && (hasDecimal || groups.length > 2);
    const isSeparator = separator === ' ' || separator === "'" || separator === group || isClearDot;
    return separator && isSeparator ? groups.join('') : undefined;
  }

  function parse(typed: string): number {
    let text = typed;
    const symbol = symbols.find((candidate) => text.includes(candidate));
    if (symbol) text = text.replace(symbol, ' ').trim();
    if (options.currencySign === 'accounting') text = text.replace(/^\((.*)\)$/, '-$1');
    const [, sign, digits = '', exponent = 0] = /^([+-]?) *(.*?) *(?:e([+-]?\d+))?$/i.exec(text)!;
    const [whole = '', fraction, ...more] = digits.split(decimal);
    const integer = digitsOf(whole, fraction !== undefined);
    if (integer === undefined || more.length || !/^\d*$/.test(fraction ?? '')) return NaN;
    // Shifting the exponent, unlike dividing, makes exactly 0.07 of "7%".
    return Number(
      `${sign}${integer}.${fraction ?? ''}e${+exponent - (style === 'percent' ? 2 : 0)}`,
    );
  }

  /** Some signs and units are words, or have digits in them. Writing each guess out settles it. */
  function readOwn(text: string): number | undefined {
    const isWrittenSo = (number: number): boolean => normalize(format.format(number)) === text;
    return guessesAt(text, style === 'percent' ? 2 : 0).find(isWrittenSo);
  }

  return {
    toView: (value) => (isNullish(value) || Number.isNaN(value) ? '' : format.format(value)),
    fromView(view) {
      const text = normalize(view);
      if (!text) return null;
      const own = readOwn(text);
      const number = own ?? parse(text);
      if (own !== undefined || Number.isFinite(number)) return number;
      throw new Error(
        message ??
          `Enter a number, such as ${format.format(style === 'percent' ? 0.125 : 1234.5)}.`,
      );
    },
  };
}
