import { isNullish } from '../../reactivity/basics/value-kinds.js';
import { checkedControl } from './checked-control.js';
import type { Control, ControlElement, Field } from './control.js';
import type { Converter } from '../converters/converter.js';
import { isEquivalent, isList } from './model-values.js';
import { selectControl } from './select-control.js';
import { TypeKeeper } from '../converters/type-keeper.js';
import { valueControl } from './value-control.js';

/** The options of `bind`, once their types no longer matter. */
export interface Settings {
  event?: string;
  converter?: Converter<unknown, unknown>;
  debounce?: number;
  value?: unknown;
}

/** A property of an element in the page: what kind of control it is, and how its values translate. */
export class BoundField implements Field {
  options: Settings = {};
  isText: boolean;
  readonly control: Control;
  private readonly typeKeeper: TypeKeeper;

  constructor(
    readonly element: ControlElement,
    readonly property: string,
  ) {
    const isSelect = property === 'value' && element.localName === 'select';
    this.control =
      property === 'checked' ? checkedControl : isSelect ? selectControl : valueControl;
    this.isText = this.holdsText;
    this.typeKeeper = new TypeKeeper(element);
  }

  get hasOwnConverter(): boolean {
    return !!this.options.converter;
  }

  get converter(): Converter<unknown, unknown> {
    return this.options.converter ?? this.typeKeeper;
  }

  /** What the property holds now. */
  get view(): unknown {
    return this.element[this.property];
  }

  /** Notes the type of the model's value, which what the user enters is to keep. */
  learnType(model: unknown): void {
    const [sample] = isList(model) ? model : [model];
    if (!isNullish(sample)) this.typeKeeper.sample = sample;
  }

  forgetType(): void {
    this.typeKeeper.sample = undefined;
  }

  /** What the model should now be: itself, if the control means the same. Throws if it means nothing. */
  read(model: unknown): unknown {
    this.learnType(model);
    // A custom element that was defined late shows only now that its value is text.
    this.isText ||= this.holdsText && typeof this.typeKeeper.sample === 'number';
    const { converter } = this;
    const value = this.control.read(this, model);
    // The same day, typed another way, must not cost the model its time of day.
    const areDates = this.isText && value instanceof Date && model instanceof Date;
    const isSame = areDates
      ? converter.toView(value) === converter.toView(model)
      : isEquivalent(value, model);
    return isSame ? model : value;
  }

  private get holdsText(): boolean {
    return this.property === 'value' && typeof this.view === 'string';
  }
}
