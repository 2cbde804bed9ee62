import type { Converter } from '../converters/converter.js';

/** A bound element. The members of an input are there only if it is one, or imitates one. */
export type ControlElement = HTMLInputElement & Record<string, unknown>;

/** One property of one element, and how its values are translated. */
export interface Field {
  readonly element: ControlElement;
  readonly property: string;
  /** The user's converter, or else one that keeps the model's type. */
  readonly converter: Converter<unknown, unknown>;
  readonly hasOwnConverter: boolean;
  /** Whether the property holds text, which has to be translated even without a converter. */
  readonly isText: boolean;
  /** Has a `value` if the binding says what a radio or a checkbox stands for. */
  readonly options: { value?: unknown };
}

/** How to read and write one kind of control. */
export interface Control {
  /** What the model should now be. Throws if the control holds something that has no meaning. */
  read(field: Field, model: unknown): unknown;
  /** Makes the control show the model, unless it does. */
  show(field: Field, model: unknown): void;
}
