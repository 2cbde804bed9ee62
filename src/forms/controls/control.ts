import type { Converter } from '../converters/converter.js';

/** A bound element. The members of an input are there only if it is one, or imitates one. */
export type ControlElement = HTMLInputElement & Record<string, unknown>;

/** One property of one element, and how its values are translated. */
export interface Field {
  readonly element: ControlElement;
  readonly property: string;
  /** Whether the element is one of the platform's own. */
  readonly isNative: boolean;
  /** The user's converter, or else one that keeps the model's type. */
  readonly converter: Converter<unknown, unknown>;
  readonly hasOwnConverter: boolean;
  /** Whether the property holds text, which has to be translated even without a converter. */
  readonly isText: boolean;
  /** Whether a custom element is known to take nothing but text. */
  readonly isOnlyText: boolean;
  /** The model's last value, other than null. For a list, its first member. */
  readonly sample: unknown;
  /** Has a `value` if the binding says what a radio or a checkbox stands for. */
  readonly options: { value?: unknown; event?: string | readonly string[]; modal?: boolean };
}

/** How to read and write one kind of control. A view is what the control holds, in its own terms. */
export interface Control<View = unknown> {
  /** The view now. */
  view(field: Field): View;
  /** The view that stands for a model. */
  toView(field: Field, model: unknown): View;
  isSame(a: View, b: View): boolean;
  /** Gives the control a view, unless it has it. */
  write(field: Field, view: View): void;
  /** What the model should now be. Throws if the control holds something that has no meaning. */
  read(field: Field, model: unknown): unknown;
}

/** Whether an element is one of the platform's own. */
export const isNative = ({ localName }: Element): boolean => !localName.includes('-');

/** Whether two lists have the same members in the same order. */
export const isSameList = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((member, index) => member === b[index]);
