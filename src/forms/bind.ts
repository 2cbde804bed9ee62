import { directive } from 'lit/directive.js';
import { assertDuration, assertFunction } from '../reactivity/basics/assertions.js';
import { typeName } from '../reactivity/basics/value-kinds.js';
import type {
  PathArgument,
  PathHint,
  PathValue,
  Shape,
  ShapeValue,
} from '../view-model/paths/path-types.js';
import { toQuery } from '../view-model/paths/query.js';
import type { Binding } from '../binding/binding-source.js';
import { BindDirective } from './bind-directive.js';
import { SAMPLES, type Settings } from './controls/bound-field.js';

/** What a converter translates: the value itself or, for a list, one member at a time. */
type Converted<Value> = Value extends string
  ? Value
  : Value extends Iterable<infer Member>
    ? Member
    : Value;

/** Options of {@link bind}. */
export interface BindOptions<Value = unknown> {
  /** The event, or events, that write to the model. By default `input`, `change`, `<property>-changed` or `toggle`. */
  event?: string | readonly string[];
  /** Translates between the model and the control. Without one, the model keeps its type. */
  converter?: {
    toView(value: Converted<Value>): unknown;
    fromView(view: never): Converted<Value> | null | undefined;
  };
  /** Milliseconds to wait for more typing before writing to the model. */
  debounce?: number;
  /** What a radio, or a checkbox in a group, stands for. By default, its `value` attribute. */
  value?: unknown;
  /** For a dialog: whether it opens as a modal one. By default, only if it has been one before. */
  modal?: boolean;
  /** What text becomes while the model has had no value to show its type. */
  type?: NumberConstructor | StringConstructor | BooleanConstructor | DateConstructor;
}

const NO_OPTIONS: Settings = {};

const bindDirective = /* @__PURE__ */ directive(BindDirective);

/**
 * Binds a property of a control, or of any custom element, to a path in both directions.
 *
 * @example
 * html`<input type="number" .value=${bind(flight, 'passengers')} />
 *   <input type="radio" .checked=${bind(flight, 'gate', { value: gate })} />`;
 */
export function bind<Source, Keys extends keyof Source, P extends string>(
  source: Pick<Source, Keys> | null | undefined,
  path: PathHint<Pick<Source, Keys>, P>,
  options?: BindOptions<never>,
): Binding<never>;
export function bind<Source extends object | null | undefined, P extends string>(
  source: Source,
  path: PathArgument<Source, P>,
  options?: BindOptions<PathValue<Source, P>>,
): Binding<PathValue<Source, P>>;
export function bind<ViewModel, P extends string>(
  source: EventTarget & { viewModel: ViewModel },
  path: PathArgument<{ viewModel: ViewModel }, P>,
  options?: BindOptions<PathValue<{ viewModel: ViewModel }, P>>,
): Binding<PathValue<{ viewModel: ViewModel }, P>>;
export function bind<Source extends Shape<P>, P extends string>(
  source: Source & object,
  path: P,
  options?: Omit<BindOptions, 'converter'> & {
    converter?: { toView(value: ShapeValue<Source, P>): unknown; fromView(view: never): unknown };
  },
): Binding<ShapeValue<Source, P>>;
export function bind<Source, Keys extends keyof Source, P extends string>(
  source: Pick<Source, Keys> | null | undefined,
  path: PathArgument<Pick<Source, Keys>, P>,
  options?: BindOptions<PathValue<Pick<Source, Keys>, P>>,
): Binding<PathValue<Pick<Source, Keys>, P> | undefined>;
export function bind(source: unknown, path: unknown, options = NO_OPTIONS): unknown {
  if (typeof path !== 'string') {
    throw new TypeError(`bind() needs a path that it can write to, not ${typeName(path)}.`);
  }
  const segments = toQuery(source, path) as string[];
  const { converter, debounce = 0 } = options;
  if (converter) {
    assertFunction(converter.toView, 'The toView of a converter');
    assertFunction(converter.fromView, 'The fromView of a converter');
  }
  if (options.event && ![options.event].flat().every((name) => typeof name === 'string')) {
    throw new TypeError("The event of bind() must be an event's name, or a list of names.");
  }
  assertDuration(debounce, 'debounce');
  if (options.type !== undefined && !SAMPLES.has(options.type)) {
    throw new TypeError(
      'The type of bind() must be Number, String, Boolean or Date. For others, give a converter.',
    );
  }
  return bindDirective(source, segments, options);
}
