/** The types of input whose text can stand for a `Date`. */
export const DATE_TYPES = /^(date|time|datetime-local|month|week)$/;

/** A moment as a calendar and a clock show it, in Temporal's words. */
export interface DateFields {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
}

const DAY = 86_400_000;

const pad = (number: number, length = 2): string => String(number).padStart(length, '0');

/** `Date.UTC` would take the year 99 for 1999. */
export const utcDay = (year: number, month: number, day: number): Date =>
  new Date(new Date(0).setUTCFullYear(year, month - 1, day));

const daysSinceMonday = (date: Date): number => (date.getUTCDay() + 6) % 7;

/** A week belongs to the year that its Thursday is in. */
function weekText({ year, month, day }: DateFields): string {
  const thursday = utcDay(year, month, day + 3 - daysSinceMonday(utcDay(year, month, day)));
  const weekYear = thursday.getUTCFullYear();
  const week = Math.floor((+thursday - +utcDay(weekYear, 1, 1)) / DAY / 7) + 1;
  return `${pad(weekYear, 4)}-W${pad(week)}`;
}

/** Seconds or milliseconds that the input's step does not allow would make it invalid. */
function timeText({ hour, minute, second, millisecond }: DateFields, step: string): string {
  const allows = (seconds: number): boolean => step === 'any' || +step % seconds > 0;
  const fraction = allows(1) && millisecond ? `.${pad(millisecond, 3)}` : '';
  const seconds = allows(60) && (second || fraction) ? `:${pad(second)}${fraction}` : '';
  return `${pad(hour)}:${pad(minute)}${seconds}`;
}

/** The text that an input of this type has for a moment. */
export function fieldsToText(fields: DateFields, type: string, step = ''): string {
  if (type === 'week') return weekText(fields);
  const month = `${pad(fields.year, 4)}-${pad(fields.month)}`;
  const date = `${month}-${pad(fields.day)}`;
  const time = timeText(fields, step.toLowerCase());
  return { month, date, time }[type] ?? `${date}T${time}`;
}

/** The day of a week that has the same weekday as `like`. 4 January is always in the first week. */
function dayInWeek(year: number, week: number, like: DateFields): Date {
  const monday = 4 - daysSinceMonday(utcDay(year, 1, 4)) + (week - 1) * 7;
  return utcDay(year, 1, monday + daysSinceMonday(utcDay(like.year, like.month, like.day)));
}

const dayInMonth = (year: number, month: number, day: number): Date =>
  utcDay(year, month, Math.min(day, utcDay(year, month + 1, 0).getUTCDate()));

/** Refuses what may be typed where a browser shows a month or a week input as text. */
export function assertDateText(text: string, type: string): void {
  if (type === 'month' && !/^\d{4,6}-(0[1-9]|1[0-2])$/.test(text)) {
    throw new Error('Enter a month, such as 2001-03.');
  }
  if (type === 'week' && !/^\d{4,6}-W(0[1-9]|[1-4]\d|5[0-3])$/.test(text)) {
    throw new Error('Enter a week, such as 2001-W09.');
  }
}

/** The fields that an input's text gives. A week or a month gets its day from `base`. */
export function textToFields(text: string, base: DateFields): Partial<DateFields> {
  const [, year, isWeek, period, day] = /^(\d+)-(W?)(\d+)(?:-(\d+))?/.exec(text) ?? [];
  const [, hour, minute, second = 0] = /(\d+):(\d+)(?::([\d.]+))?/.exec(text) ?? [];
  const fields: Partial<DateFields> = {};
  if (year) {
    const date = isWeek
      ? dayInWeek(+year, +period!, base)
      : dayInMonth(+year, +period!, +(day ?? base.day ?? 1));
    fields.year = date.getUTCFullYear();
    fields.month = date.getUTCMonth() + 1;
    fields.day = date.getUTCDate();
  }
  if (hour) {
    fields.hour = +hour;
    fields.minute = +minute!;
    fields.second = Math.floor(+second);
    fields.millisecond = Math.round((+second % 1) * 1000);
  }
  return fields;
}

/** In local time, so that the day is the user's. */
const fieldsOf = (date: Date): DateFields => ({
  year: date.getFullYear(),
  month: date.getMonth() + 1,
  day: date.getDate(),
  hour: date.getHours(),
  minute: date.getMinutes(),
  second: date.getSeconds(),
  millisecond: date.getMilliseconds(),
});

/** A date as an input of this type writes it. */
export const dateToText = (date: Date, type: string, step?: string): string =>
  Number.isNaN(+date) ? '' : fieldsToText(fieldsOf(date), type, step);

/** The date that an input's text stands for. What the text leaves out is taken from `base`. */
export function textToDate(text: string, base: Date | undefined): Date {
  const start = fieldsOf(base && !Number.isNaN(+base) ? base : new Date(1970, 0, 1));
  const fields = { ...start, ...textToFields(text, start) };
  // Noon is in every day, so setting the day cannot move the time that is set after it.
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(fields.year, fields.month - 1, fields.day);
  date.setHours(fields.hour, fields.minute, fields.second, fields.millisecond);
  return date;
}
