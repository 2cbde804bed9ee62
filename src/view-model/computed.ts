import { Signal } from 'signal-polyfill';
import { announcedCell, isSilent } from './announcements.js';
import { CELLS, cellsOf, OWNER } from './cells.js';
import { getterKinds } from './reactive-accessor.js';
import { runtime } from './runtime.js';
import { mirror } from './tracking.js';
import { typeName } from './value-kinds.js';

const { currentComputed, introspectSources } = Signal.subtle;

/** The getters that are running, outermost first. */
const evaluating: ComputedProperty[] = [];

/** The cached result of one getter on one object. */
class ComputedProperty extends Signal.Computed<unknown> {
  isEvaluating = false;

  constructor(
    readonly owner: object,
    readonly label: PropertyKey,
    getter: () => unknown,
  ) {
    let raisedAt = 0;
    let wasRaised = false;
    super(
      () => {
        wasRaised = raisedAt !== runtime.raisedAt;
        ({ raisedAt } = runtime);
        return this.evaluate(getter);
      },
      // After a change announced by hand, the same object may have different contents.
      { equals: (a, b) => Object.is(a, b) && !(wasRaised && isSilent(a)) },
    );
  }

  private evaluate(getter: () => unknown): unknown {
    const { frame } = runtime;
    runtime.frame = { consumer: this, currentConsumer: currentComputed, read: mirror };
    this.isEvaluating = true;
    evaluating.push(this);
    try {
      mirror(announcedCell(this.owner)!);
      return getter.call(this.owner);
    } finally {
      evaluating.pop();
      this.isEvaluating = false;
      runtime.frame = frame;
    }
  }
}

const POLYFILL_CYCLE = 'Detected cycle in computations.';

function cycleError(requested: ComputedProperty): Error {
  const cycle = requested.isEvaluating
    ? evaluating.slice(evaluating.indexOf(requested))
    : [evaluating.at(-1)!, requested];
  // The getter that closes the cycle caches this error. It is made to depend on whatever led the
  // others here, so that it recovers when they take another way.
  for (const source of cycle.flatMap((member) => introspectSources(member))) {
    try {
      if (!(source as ComputedProperty).isEvaluating) (source as ComputedProperty).get();
    } catch {
      // Only the dependency matters.
    }
  }
  const names = [...cycle, cycle[0]!].map(
    ({ owner, label }) => `${typeName(owner)}.${String(label)}`,
  );
  return new Error(`Computed getters form a cycle: ${names.join(' → ')}.`);
}

/** Makes the caching version of a getter. */
export function computedGetter(name: PropertyKey, getter: () => unknown): () => unknown {
  // Not kept under the name, because an override may read the getter it overrides.
  const key = Symbol();
  function get(this: object): unknown {
    const cells = cellsOf(this);
    // A reader that uses another copy of the polyfill cannot see our signal, only what it reads.
    const isOtherCopy = runtime.frame && runtime.frame.currentConsumer !== currentComputed;
    // A plain Lit element, which has cells of its own, says nothing when its properties change.
    const isPlainLit = 'requestUpdate' in this && Object.hasOwn(this, CELLS);
    if (isOtherCopy || isPlainLit) return getter.call(cells[OWNER]);
    const property = (cells[key] ??= new ComputedProperty(
      cells[OWNER],
      name,
      getter,
    )) as ComputedProperty;
    if (property.isEvaluating) throw cycleError(property);
    try {
      return property.get();
    } catch (error) {
      // Checking whether its inputs have changed can lead the polyfill back to a running getter.
      const isCycle = evaluating.length && (error as Error | undefined)?.message === POLYFILL_CYCLE;
      throw isCycle ? cycleError(property) : error;
    }
  }
  getterKinds.set(get, 'computed');
  return get;
}

/**
 * Caches a getter until something it read changes. It is evaluated on demand, and never shows a
 * mixture of old and new inputs.
 *
 * @example
 * class Terminal extends ReactiveObject {
 *   flights = new ObservableCollection<Flight>();
 *   @computed get passengers() {
 *     return this.flights.reduce((sum, flight) => sum + flight.passengers, 0);
 *   }
 * }
 */
export function computed<This extends object, Value>(
  getter: (this: This) => Value,
  context: ClassGetterDecoratorContext<This, Value>,
): (this: This) => Value;
export function computed<Value>(
  prototype: object,
  name: PropertyKey,
  descriptor: TypedPropertyDescriptor<Value>,
): TypedPropertyDescriptor<Value>;
export function computed(
  target: object,
  context: DecoratorContext | PropertyKey,
  descriptor?: PropertyDescriptor,
): unknown {
  const isStandard = typeof context === 'object';
  const name = isStandard ? context.name! : context;
  const getter = isStandard ? context.kind === 'getter' && target : descriptor?.get;
  if (!getter) throw new TypeError(`@computed needs a getter. Write "get ${String(name)}()".`);
  const get = computedGetter(name, getter as () => unknown);
  return isStandard ? get : { ...descriptor, get };
}
