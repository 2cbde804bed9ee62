import { Unbindable } from '../unbindable.js';
import {
  DATE_TYPES,
  dateToText,
  fieldsToText,
  textToDate,
  textToFields,
  type DateFields,
} from './date-text.js';

/** Any of Temporal's types, native or from a polyfill. Each has only some of these. */
export interface Temporal extends DateFields {
  readonly [Symbol.toStringTag]: string;
  readonly calendarId?: string;
  readonly epochMilliseconds?: number;
  readonly constructor: {
    from(text: string): Temporal;
    fromEpochMilliseconds(time: number): Temporal;
  };
  with(fields: object): Temporal;
  withCalendar?(calendar: string): Temporal;
  toString(): string;
}

export const isTemporal = (value: unknown): value is Temporal =>
  !!(value as Partial<Temporal> | undefined)?.[Symbol.toStringTag]?.startsWith('Temporal.');

/** An instant has no calendar or clock, and is shown in local time as a `Date` is. */
const asDate = (value: Temporal): Date | undefined =>
  value[Symbol.toStringTag] === 'Temporal.Instant' ? new Date(value.epochMilliseconds!) : undefined;

/** The value in the calendar of inputs. Throws if it lacks something that this type of input shows. */
function inIsoCalendar(value: Temporal, type: string): Temporal {
  const iso = value.withCalendar?.('iso8601') ?? value;
  const hasDate =
    iso.calendarId === 'iso8601' && 'year' in iso && (type === 'month' || 'day' in iso);
  if ((type === 'time' || hasDate) && (!type.includes('time') || 'hour' in iso)) return iso;
  throw new Unbindable(`<input type="${type}"> cannot show a ${value[Symbol.toStringTag]}.`);
}

/** As much of a value as an input of this type shows. */
export function temporalToText(value: Temporal, type: string, step?: string): string {
  if (!DATE_TYPES.test(type)) return value.toString();
  const date = asDate(value);
  return date ? dateToText(date, type, step) : fieldsToText(inIsoCalendar(value, type), type, step);
}

/** The value that an input's text stands for. What the text leaves out is taken from `base`. */
export function textToTemporal(text: string, type: string, base: Temporal): Temporal {
  if (!DATE_TYPES.test(type)) return base.constructor.from(text);
  const date = asDate(base);
  if (date) return base.constructor.fromEpochMilliseconds(+textToDate(text, date));
  const iso = inIsoCalendar(base, type);
  const fields = textToFields(text, iso);
  const value = iso.with('hour' in fields ? { ...fields, microsecond: 0, nanosecond: 0 } : fields);
  return value.withCalendar?.(base.calendarId!) ?? value;
}
