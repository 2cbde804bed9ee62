import { isNullish } from '../../reactivity/basics/value-kinds.js';
import type { Converter } from './converter.js';
import { utcDay } from './date-text.js';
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

const numeric = { year: 'numeric', month: 'numeric', day: 'numeric' } as const;
const MONTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/** The settings, unless they would write two months alike, as "J" or "M": then the next longer form. */
function readable(
  settings: Intl.DateTimeFormatOptions,
  create: (settings: Intl.DateTimeFormatOptions) => Intl.DateTimeFormat,
): Intl.DateTimeFormatOptions {
  const isClear = (month: Intl.DateTimeFormatOptions['month']): boolean => {
    const format = create({ ...settings, month, weekday: undefined, timeZone: 'UTC' });
    return new Set(MONTHS.map((one) => format.format(utcDay(2001, one, 15)))).size === 12;
  };
  if (settings.dateStyle) return settings;
  return {
    ...settings,
    month: ([settings.month, 'short', 'long'] as const).find(isClear) ?? 'numeric',
  };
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
    for (const month of MONTHS) {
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

  const settings = readable(options.dateStyle ? options : { ...numeric, ...options }, create);
  const format = create(settings);
  const resolved = format.resolvedOptions();
  if (resolved.hourCycle) throw new RangeError('dateConverter() reads days, not times of day.');
  const { timeZone, numberingSystem } = resolved;
  const writerIn = (timeZone: string): ((date: Date) => string) => {
    const whole = create({ ...settings, timeZone });
    const years = new Intl.DateTimeFormat('en-US', { year: 'numeric', timeZone });
    const digits = new Intl.NumberFormat(resolved.locale, {
      numberingSystem,
      useGrouping: false,
      minimumIntegerDigits: 4,
    });
    // A year is always written in full, so that it can be read back.
    return (date) =>
      whole
        .formatToParts(date)
        .map(({ type, value }) => (type === 'year' ? digits.format(+years.format(date)) : value))
        .join('');
  };
  const [write, writeInUtc] = [writerIn(timeZone), writerIn('UTC')];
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

  const toView = (date: Date | null): string =>
    isNullish(date) || Number.isNaN(+date) ? '' : write(date);

  /** A locale may order a long date unlike a short one, or count its months in words with digits. */
  function readOwn(text: string): Date | undefined {
    const numbers = text.match(/\d+/g) ?? [];
    const year = numbers.length < 6 && numbers.find(({ length }) => length === 4);
    for (const day of year ? numbers.map(Number) : []) {
      const isWrittenSo = (month: number): boolean => {
        const date = utcDay(+year!, month, day);
        return date.getUTCDate() === day && normalize(writeInUtc(date)) === text;
      };
      const month = MONTHS.find(isWrittenSo);
      if (month) return startOfDay(+year!, month, day, timeZone);
    }
    return undefined;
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
      const date = text ? (readOwn(text) ?? parse(text)) : null;
      if (date !== undefined) return date;
      throw new Error(
        message ??
          `Enter a date that exists, such as ${toView(new Date(Date.UTC(2001, 0, 28, 12)))}.`,
      );
    },
  };
}
