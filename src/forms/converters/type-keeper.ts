import { isNullish } from '../../reactivity/basics/value-kinds.js';
import type { Converter } from './converter.js';
import { DATE_TYPES, dateToText, textToDate } from './date-text.js';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function toNumber(text: string): number {
  if (DECIMAL.test(text) && Number.isFinite(+text)) return +text;
  throw new Error('Enter a number.');
}

function toBigInt(text: string): bigint {
  if (/^[+-]?\d+$/.test(text)) return BigInt(text);
  throw new Error('Enter a whole number.');
}

/** The converter of a binding that was given none: it turns text into what the model held last. */
export class TypeKeeper implements Converter {
  /** The model's last value, other than null. For a list, its first member. */
  sample: unknown;

  constructor(private readonly control: { type?: string; step?: string }) {}

  toView(value: unknown): string {
    const { type = '', step } = this.control;
    const isTime = value instanceof Date || (typeof value === 'number' && DATE_TYPES.test(type));
    if (isTime) return dateToText(new Date(value), type, step);
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- as the control itself would
    return isNullish(value) || Number.isNaN(value) ? '' : String(value);
  }

  fromView(view: string): unknown {
    const { sample } = this;
    const { type = '' } = this.control;
    const isNumeric = type === 'number' || type === 'range';
    const isDate = DATE_TYPES.test(type);
    const text = view.trim();
    if (!isNumeric && !isDate && typeof sample === 'string') return view;
    if (!isNumeric && !isDate && isNullish(sample)) {
      return view || (type.startsWith('select') ? null : '');
    }
    if (!text) return null;
    if (typeof sample === 'string') return view;
    if (typeof sample === 'boolean') return text === 'true';
    if (typeof sample === 'bigint') return toBigInt(text);
    if (isDate) return this.fromDateText(text, type);
    if (isNumeric || typeof sample === 'number') return toNumber(text);
    throw new TypeError('This value needs a converter.');
  }

  private fromDateText(text: string, type: string): unknown {
    const { sample } = this;
    if (isNullish(sample)) return type.startsWith('date') ? textToDate(text, undefined) : text;
    if (typeof sample === 'number') return +textToDate(text, new Date(sample));
    if (sample instanceof Date) return textToDate(text, sample);
    // Temporal's plain types read the same text that they write.
    return (sample.constructor as unknown as { from(text: string): unknown }).from(text);
  }
}
