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

  return {
    toView: (value) => (isNullish(value) || Number.isNaN(value) ? '' : format.format(value)),
    fromView(view) {
      const text = normalize(view);
      const number = text ? parse(text) : null;
      if (number === null || Number.isFinite(number)) return number;
      throw new Error(
        message ??
          `Enter a number, such as ${format.format(style === 'percent' ? 0.125 : 1234.5)}.`,
      );
    },
  };
}
