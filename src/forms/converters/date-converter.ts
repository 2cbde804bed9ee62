import { isNullish } from '../../reactivity/basics/value-kinds.js';
import type { Converter } from './converter.js';
import { startOfDay } from './start-of-day.js';
import { textNormalizer } from './typed-text.js';

/** Options of {@link dateConverter}: a locale, and the date options of `Intl.DateTimeFormat`. */
export interface DateConverterOptions extends Pick<
  Intl.DateTimeFormatOptions,
  'dateStyle' | 'weekday' | 'year' | 'month' | 'day' | 'timeZone' | 'numberingSystem'
> {
  locale?: string;
  /** What to tell a user whose text is not a date. The default is English, with an example. */
  message?: string;
}

const wordsIn = (text: string): string[] =>
  text.toLowerCase().match(/[\p{L}\p{M}]+(?:\.[\p{L}\p{M}]+)*/gu) ?? [];

/** The words in a locale's dates, each with its month if it names one, and 0 if it does not. */
function vocabulary(
  formats: Intl.DateTimeFormat[],
  normalize: (text: string) => string,
): Map<string, number> {
  const months = new Map<string, number>();
  for (const format of formats) {
    for (let month = 1; month <= 12; month++) {
      const parts = format.formatToParts(Date.UTC(2001, month - 1, 15));
      const text = parts.map(({ type, value }) => (type === 'weekday' ? ' ' : value)).join('');
      for (const word of wordsIn(normalize(text))) {
        months.set(word, (months.get(word) ?? month) === month ? month : 0);
      }
    }
  }
  for (let day = 10; day < 17; day++) {
    for (const word of wordsIn(normalize(formats[0]!.format(Date.UTC(2001, 0, day))))) {
      if (!months.has(word)) months.set(word, 0);
    }
  }
  return months;
}

/**
 * A converter between days and what people type in a locale, or in ISO form. The `Date` is the
 * start of the day in the user's time zone, or in `timeZone`. Empty text is `null`. A day that does
 * not exist is refused, and so is a year of fewer than four digits.
 *
 * @example
 * const day = dateConverter({ locale: 'en-GB' });
 * html`<input .value=${bind(flight, 'date', { converter: day })} />`;
 */
export function dateConverter({
  locale,
  message,
  ...options
}: DateConverterOptions = {}): Converter<Date | null> {
  const create = (settings: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...settings, calendar: 'gregory' });
  const numeric = { year: 'numeric', month: 'numeric', day: 'numeric' } as const;
  const format = create(options.dateStyle ? options : { ...numeric, ...options });
  const resolved = format.resolvedOptions();
  if (resolved.hourCycle) throw new RangeError('dateConverter() reads days, not times of day.');
  const { timeZone, numberingSystem } = resolved;
  const years = create({ year: 'numeric', timeZone, numberingSystem });
  const normalize = textNormalizer(resolved.locale, numberingSystem);
  const styles = ['long', 'short'] as const;
  const words = vocabulary(
    [
      format,
      create(numeric),
      ...styles.flatMap((month) => [create({ month }), create({ ...numeric, month })]),
    ],
    normalize,
  );
  const localOrder = create(numeric)
    .formatToParts()
    .flatMap(({ type }) => (type in numeric ? type : []));

  function toView(date: Date | null): string {
    if (isNullish(date) || Number.isNaN(+date)) return '';
    // A year is always written in full, so that it can be read back.
    const year = years.formatToParts(date).find(({ type }) => type === 'year')!.value;
    return format
      .formatToParts(date)
      .reduce((text, { type, value }) => text + (type === 'year' ? year : value), '');
  }

  function parse(text: string): Date | undefined {
    const meanings = wordsIn(text).map((word) => words.get(word));
    const named = meanings.findLast(Boolean);
    // A weekday may be spelt like a month, as "mar" is in Spanish. It comes first.
    if (new Set(meanings.filter(Boolean)).size > (resolved.weekday ? 2 : 1)) return undefined;
    const numbers: string[] = text.match(/\d+/g) ?? [];
    if (meanings.includes(undefined) || numbers.length !== (named ? 2 : 3)) return undefined;
    if (/^-|:|[^\p{L}\p{M}\p{P}\d ]/u.test(text)) return undefined;
    const isYearFirst =
      numbers[0]!.length === 4 && (localOrder[0] !== 'year' || /^\d+-\d+-\d+$/.test(text));
    const order = named
      ? numbers[0]!.length === 4
        ? ['year', 'day']
        : ['day', 'year']
      : isYearFirst
        ? ['year', 'month', 'day']
        : localOrder;
    const field = (name: string): number => +numbers[order.indexOf(name)]!;
    const year = field('year');
    if (year < 1000 || year > 9999 || field('day') > 31) return undefined;
    const month = named ?? field('month');
    return month > 12 ? undefined : startOfDay(year, month, field('day'), timeZone);
  }

  return {
    toView,
    fromView(view) {
      const text = normalize(view);
      const date = text ? parse(text) : null;
      if (date !== undefined) return date;
      throw new Error(
        message ??
          `Enter a date that exists, such as ${toView(new Date(Date.UTC(2001, 0, 28, 12)))}.`,
      );
    },
  };
}
