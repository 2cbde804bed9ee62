import { isNullish, isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { Unbindable } from '../unbindable.js';
import type { Converter } from './converter.js';
import { assertDateText, DATE_TYPES, dateToText, textToDate } from './date-text.js';
import { isTemporal, temporalToText, textToTemporal } from './temporal-text.js';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function toNumber(text: string): number {
  if (DECIMAL.test(text) && Number.isFinite(+text)) return +text;
  throw new Error('Enter a number.');
}

function toBigInt(text: string): bigint {
  if (/^[+-]?\d+$/.test(text)) return BigInt(text);
  throw new Error('Enter a whole number.');
}

const hasOwnText = (value: object): boolean =>
  !!value.toString && value.toString !== Object.prototype.toString && !(Symbol.iterator in value);

const needsConverter = (value: unknown): Error =>
  new Unbindable(`This ${typeName(value)} needs a converter to and from text.`);

/** The converter of a binding that was given none: it turns text into what the model held last. */
export class TypeKeeper implements Converter {
  /** The model's last value, other than null. For a list, its first member. */
  sample: unknown;

  constructor(private readonly control: Partial<HTMLInputElement>) {}

  /** A browser that has no month or week input shows a text one, which takes the same text. */
  private get type(): string {
    const { control } = this;
    const { type } = control;
    const declared = (!type || type === 'text') && control.getAttribute?.('type')?.toLowerCase();
    if (declared && (!type || DATE_TYPES.test(declared))) return declared;
    // A custom control that has no type may be built on an input that has.
    return type ?? (control.shadowRoot?.querySelector('input[type=number]') ? 'number' : '');
  }

  toView(value: unknown): string {
    const { type } = this;
    const { step } = this.control;
    const isTime = value instanceof Date || (typeof value === 'number' && DATE_TYPES.test(type));
    if (isTime) return dateToText(new Date(value), type, step);
    if (isTemporal(value)) return temporalToText(value, type, step);
    if (isNullish(value) || Number.isNaN(value)) return '';
    if (isObject(value) && !hasOwnText(value)) throw needsConverter(value);
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it has a text of its own
    return String(value);
  }

  fromView(view: string): unknown {
    const { sample, type } = this;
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
    if (isDate && !isNullish(sample)) assertDateText(text, type);
    if (isTemporal(sample)) return textToTemporal(text, type, sample);
    if (isDate) return this.fromDateText(text, type);
    if (isNumeric || typeof sample === 'number') return toNumber(text);
    throw needsConverter(sample);
  }

  private fromDateText(text: string, type: string): unknown {
    const { sample } = this;
    if (isNullish(sample)) return type.startsWith('date') ? textToDate(text, undefined) : text;
    if (typeof sample === 'number') return +textToDate(text, new Date(sample));
    if (sample instanceof Date) return textToDate(text, sample);
    throw needsConverter(sample);
  }
}
