import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import type { Converter } from '../converters/converter.js';
import { TypeKeeper } from '../converters/type-keeper.js';
import { takesText } from '../custom/custom-values.js';
import { isFormControl } from '../custom/traits.js';
import { checkedControl } from './checked-control.js';
import { isNative, type Control, type ControlElement, type Field } from './control.js';
import { fileControl } from './file-control.js';
import { isEquivalent, isList } from './model-values.js';
import { isPopover, openControl } from './open-control.js';
import { selectControl } from './select-control.js';
import { valueControl } from './value-control.js';

/** The options of `bind`, once their types no longer matter. */
export interface Settings {
  event?: string | readonly string[];
  converter?: Converter<unknown, unknown>;
  debounce?: number;
  value?: unknown;
  modal?: boolean;
  type?: unknown;
}

/** A value of each type that a binding can be told of. */
export const SAMPLES = /* @__PURE__ */ new Map<unknown, unknown>([
  [Number, 0],
  [String, ''],
  [Boolean, false],
  [Date, new Date(1970, 0, 1)],
]);

function controlOf(element: ControlElement, property: string): Control {
  const place = `${element.localName}.${property}`;
  if (property === 'checked') return checkedControl;
  if (place === 'select.value') return selectControl;
  if (place === 'input.files') return fileControl;
  // The `popover` attribute may come after the binding.
  const opens = property === 'open' && (isNative(element) || isPopover(element));
  return opens ? openControl : valueControl;
}

/** A property of an element: what kind of control it is, and how its values translate. */
export class BoundField implements Field {
  isText: boolean;
  isOnlyText = false;
  readonly isNative: boolean;
  readonly control: Control;
  private readonly typeKeeper: TypeKeeper;
  /** The class of the model's last value other than null, if that was a list. */
  private List: (new () => unknown) | undefined;

  constructor(
    readonly element: ControlElement,
    readonly property: string,
    public options: Settings = {},
  ) {
    this.isNative = isNative(element);
    this.control = controlOf(element, property);
    this.isText = this.holdsText;
    this.typeKeeper = new TypeKeeper(element);
  }

  get hasOwnConverter(): boolean {
    return !!this.options.converter;
  }

  get converter(): Converter<unknown, unknown> {
    return this.options.converter ?? this.typeKeeper;
  }

  get sample(): unknown {
    return this.typeKeeper.sample;
  }

  /** What the control holds now. */
  get view(): unknown {
    return this.control.view(this);
  }

  /** Notes the type of the model's value, which what the user enters is to keep. */
  learnType(model: unknown): void {
    if (!this.isOnlyText && this.isCustomValue && takesText(this.element, model)) {
      this.isText = this.isOnlyText = true;
    }
    const sample: unknown = isList(model) ? (model as unknown[]).values().next().value : model;
    if (!isNullish(model)) {
      this.List = isList(model) ? (model.constructor as new () => unknown) : undefined;
    }
    this.typeKeeper.sample = sample ?? this.typeKeeper.sample ?? SAMPLES.get(this.options.type);
  }

  forgetType(): void {
    this.typeKeeper.sample = this.List = undefined;
  }

  /** Gives the control the view of a model. A custom one that does not keep such a value gets it as text. */
  write(model: unknown, view: unknown): void {
    const { control } = this;
    control.write(this, view);
    const isUnconverted = view === model && !isNullish(view) && typeof view !== 'string';
    if (!isUnconverted || isList(view) || !this.isCustomValue) return;
    if (typeof this.view === typeof view && !isNullish(this.view)) return;
    this.isText = this.isOnlyText = true;
    control.write(this, control.toView(this, model));
  }

  /** What the model should now be: itself, if the control means the same. Throws if it means nothing. */
  read(model: unknown): unknown {
    this.learnType(model);
    // A custom element that was defined late shows only now that its value is text.
    this.isText ||= this.holdsText && typeof this.sample === 'number';
    if (this.isCustomValue && this.holdsText) this.isText = this.isOnlyText = true;
    const { control } = this;
    // A list that has been cleared with null comes back as a list of its kind.
    const base =
      isNullish(model) && this.List && control !== checkedControl ? new this.List() : model;
    const value = control.read(this, base);
    if (value === base || isEquivalent(value, model)) return model;
    if (!this.isText || control !== valueControl || !isObject(value) || !isObject(model)) {
      return value;
    }
    // The same day, typed another way, must not cost the model its time of day.
    const text = model instanceof Date ? control.toView(this, value) : this.view;
    return text === control.toView(this, model) ? model : value;
  }

  /** Whether the control's text means the model's value, as "1.00" and "1." mean 1. */
  means(model: unknown, wanted: unknown): boolean {
    if (!this.isText || this.control !== valueControl) return false;
    // Reading would edit a collection.
    if (isList(model) && !this.hasOwnConverter) return false;
    try {
      const meant = valueControl.read(this, model);
      if (wanted === '') return isNullish(meant) ? isNullish(model) : meant === model;
      return isObject(meant) ? valueControl.toView(this, meant) === wanted : meant === model;
    } catch {
      return false;
    }
  }

  /** Whether it is the `value` of a custom element that stands in for a native control. */
  private get isCustomValue(): boolean {
    return !this.isNative && this.property === 'value' && isFormControl(this.element);
  }

  private get holdsText(): boolean {
    return this.property === 'value' && typeof this.element.value === 'string';
  }
}
