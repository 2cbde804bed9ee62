import { CELLS, OWNER, RECHECK, type Cells } from '../../reactivity/cells.js';
import { ComputedCell } from '../../reactivity/computed-cell.js';
import { announce, trackAnnounced } from './announcements.js';
import { cellsOf } from './cells-of.js';
import { whileYoung } from './construction.js';
import { prepareInstance, prepareInstancesOf } from './decorated.js';
import { reactiveGetters } from './reactive-getters.js';

/** Marks the cells of an object one of whose computed getters has been read. */
const HAS_COMPUTED = Symbol();

const countFields = (owner: object): number =>
  Object.keys(owner).filter(
    (name) => Object.getOwnPropertyDescriptor(owner, name)!.value !== undefined,
  ).length;

/** A getter that a constructor reads may not find a field that gets its value further down. */
function watchForFields(cells: Cells): void {
  const owner = cells[OWNER];
  let count = countFields(owner);
  whileYoung(cells, () => {
    if (count !== (count = countFields(owner))) announce(cells);
  });
}

/** Makes the caching version of a getter. */
export function computedGetter(name: PropertyKey, getter: () => unknown): () => unknown {
  // Not kept under the name, because an override may read the getter it overrides.
  const key = Symbol();

  function evaluate(this: ComputedCell): unknown {
    trackAnnounced(this.owner);
    return getter.call(this.owner);
  }

  function get(this: object): unknown {
    const cells = cellsOf(this);
    let cell = cells[key] as ComputedCell | undefined;
    if (!cell) {
      const isElement = 'requestUpdate' in this;
      // A plain Lit element, which has cells of its own, says nothing when its properties change.
      if (isElement && Object.hasOwn(this, CELLS)) return getter.call(cells[OWNER]);
      if (!isElement && !cells[HAS_COMPUTED]) watchForFields(cells);
      cells[HAS_COMPUTED] = true;
      cell = cells[key] = new ComputedCell(name, cells[OWNER], evaluate);
    }
    cells[RECHECK]?.();
    return cell.read();
  }

  reactiveGetters.set(get, false);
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
  context: ClassGetterDecoratorContext<object> | PropertyKey,
  descriptor?: PropertyDescriptor,
): unknown {
  const isStandard = typeof context === 'object';
  const name = isStandard ? context.name : context;
  const getter = isStandard ? context.kind === 'getter' && target : descriptor?.get;
  if (!getter) throw new TypeError(`@computed needs a getter. Write "get ${String(name)}()".`);
  const get = computedGetter(name, getter as () => unknown);
  if (isStandard) context.addInitializer(prepareInstance);
  else prepareInstancesOf(target);
  return isStandard ? get : { ...descriptor, get };
}
