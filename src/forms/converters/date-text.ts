/** The types of input whose text can stand for a `Date`. */
export const DATE_TYPES = /^(date|time|datetime-local|month)$/;

const pad = (number: number, length = 2): string => String(number).padStart(length, '0');

/** A date as an input of this type writes it, in local time so that the day is the user's. */
export function dateToText(date: Date, type: string, step = ''): string {
  if (Number.isNaN(+date)) return '';
  const month = `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}`;
  const day = `${month}-${pad(date.getDate())}`;
  // Seconds that the input's step does not allow would make it invalid.
  const seconds = +step % 60 && date.getSeconds() ? `:${pad(date.getSeconds())}` : '';
  const time = `${pad(date.getHours())}:${pad(date.getMinutes())}${seconds}`;
  return { month, date: day, time }[type] ?? `${day}T${time}`;
}

/** The date that an input's text stands for. What the text leaves out is taken from `base`. */
export function textToDate(text: string, base: Date | undefined): Date {
  const [, year, month, day = 1] = /^(\d+)-(\d+)(?:-(\d+))?/.exec(text) ?? [];
  const [, hours, minutes, seconds = 0] = /(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
  const date = base && !Number.isNaN(+base) ? new Date(base) : new Date(1970, 0, 1);
  if (year) date.setFullYear(+year, +month! - 1, +day);
  if (hours) date.setHours(+hours, +minutes!, +seconds, 0);
  return date;
}
