import { soon } from '../../reactivity/basics/timers.js';
import { Cell } from '../../reactivity/cell.js';
import { ANY, CELLS, OWNER, type Cells } from '../../reactivity/cells.js';
import { deliver } from '../../reactivity/notifications.js';
import { track, tracking, untracked } from '../../reactivity/tracking.js';
import { cellsOf } from './cells-of.js';
import { whileYoung } from './construction.js';
import { prepareInstance, prepareInstancesOf } from './decorated.js';
import { publish, reactiveAccessor, type Accessor } from './reactive-accessor.js';
import { reactiveGetters } from './reactive-getters.js';

type Reactive = { [CELLS]?: Cells };

/** The value and the version of a property that has not been read. */
const UNREAD = Symbol();

/**
 * The cell of a property whose value is kept by the accessor that was decorated, which may be
 * hand-written or another decorator's. The cell's own value is the last that it knows of.
 */
class StoredCell extends Cell {
  constructor(
    name: PropertyKey,
    public storage?: Accessor,
  ) {
    super(name, UNREAD);
  }
}

/** The accessor for a property with a {@link StoredCell}. Storage is private, so no proxy can reach it. */
function storedAccessor(key: PropertyKey, createCell: (cells: Cells) => StoredCell): Accessor {
  const accessor: Accessor = {
    get() {
      const cells = (this as Reactive)[CELLS] ?? cellsOf(this);
      const cell = (cells[key] ??= createCell(cells)) as StoredCell;
      const { storage } = cell;
      if (cell.value === UNREAD) cell.value = undefined;
      try {
        if (storage) cell.value = storage.get.call(cells[OWNER]);
        if (cell.version === UNREAD) cell.version = cell.value;
        return cell.value;
      } finally {
        track(cell);
      }
    },
    set(value) {
      // The storage may read other state, which a writer must not come to follow.
      if (tracking.reader) return untracked(accessor.set.bind(this, value));
      const cells = (this as Reactive)[CELLS] ?? cellsOf(this);
      const cell = (cells[key] ??= createCell(cells)) as StoredCell;
      const { storage } = cell;
      if (storage) {
        const owner = cells[OWNER];
        if (cell.value === UNREAD) {
          // As in a constructor, there is nobody to tell.
          if (!cells[ANY]) return storage.set.call(owner, value);
          cell.value = storage.get.call(owner);
        }
        storage.set.call(owner, value);
        value = storage.get.call(owner);
      }
      if (!Object.is(cell.value, value)) publish(cells, cell, (cell.value = value));
    },
  };
  reactiveGetters.set(accessor.get, true);
  return accessor;
}

/**
 * Makes a property notify whoever reads it. Works on any class, with standard decorators (on an
 * `accessor`) and with `experimentalDecorators`. Writing the same value notifies nobody.
 *
 * @example
 * class Flight extends ReactiveObject {
 *   @reactive accessor passengers = 0;
 * }
 */
export function reactive<This extends object, Value>(
  target: ClassAccessorDecoratorTarget<This, Value>,
  context: ClassAccessorDecoratorContext<This, Value>,
): ClassAccessorDecoratorResult<This, Value>;
export function reactive(prototype: object, name: PropertyKey, accessor?: PropertyDescriptor): void;
export function reactive(
  target: object,
  context: DecoratorContext | PropertyKey,
  existing?: PropertyDescriptor,
): unknown {
  if (typeof context !== 'object') return legacyReactive(target, context, existing);
  const name = context.name!;
  if (context.kind !== 'accessor') throw misuse(name);
  const key = context.private ? Symbol() : name;

  return {
    ...storedAccessor(key, () => new StoredCell(name)),
    init(this: object, value: unknown): unknown {
      const cells = cellsOf(this);
      prepareInstance.call(this);
      const cell = cells[key] as StoredCell | undefined;
      if (cell) {
        cell.storage = target as Accessor;
        cell.value = value;
        cell.changeTo(UNREAD);
        cells[ANY]?.tick(name);
        // Whoever has read it already must wait for the storage, which is made from what this returns.
        soon(deliver);
      } else {
        cells[key] = new StoredCell(name, target as Accessor);
      }
      return value;
    },
  };
}

const misuse = (name: PropertyKey): Error =>
  new TypeError(`@reactive cannot decorate this member. Write "accessor ${String(name)}".`);

function legacyReactive(
  prototype: object,
  name: PropertyKey,
  existing?: PropertyDescriptor,
): PropertyDescriptor {
  if (existing && !existing.set) throw misuse(name);
  const storage = { get: existing?.get ?? ((): void => {}), set: existing?.set } as Accessor;
  const accessor = existing
    ? storedAccessor(name, (cells) => adopt(cells, name, storage))
    : reactiveAccessor(name);
  const descriptor = { ...accessor, configurable: true };
  Object.defineProperty(prototype, name, descriptor);
  prepareInstancesOf(prototype);
  return descriptor;
}

/** An `accessor` gets its first value behind our back, and perhaps only after it has been read. */
function adopt(cells: Cells, name: PropertyKey, storage: Accessor): StoredCell {
  const cell = new StoredCell(name, storage);
  const isEmpty = (): boolean => {
    try {
      return untracked(() => storage.get.call(cells[OWNER])) === undefined;
    } catch {
      return true;
    }
  };
  if (isEmpty()) {
    whileYoung(cells, () => {
      if ((cell.version === undefined || cell.version === UNREAD) && !isEmpty()) cell.changeTo({});
    });
  }
  return cell;
}
