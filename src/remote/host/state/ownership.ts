import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { anyCell, findCells, itemsCell } from '../../../reactivity/cells.js';
import { keyedOf } from '../../../view-model/collections/keyed-cells.js';
import { SHARED_IN } from '../../../view-model/objects/data.js';
import type { Encoded } from '../../protocol.js';
import { Inventory } from './inventory.js';

/** How any process gets what the application has declared as shared. */
export type Address = [role: 'shared' | 'present', name: string, key: Encoded];

/** A shared object, with all that it holds. Without an address, only this process knows it. */
export class Home extends Inventory {
  constructor(
    top: object,
    readonly address: Address | undefined,
    takeIn: (object: object) => boolean,
  ) {
    super(top, takeIn);
  }
}

function cellsIn(object: object): object[] {
  const cells = findCells(object)!;
  const whole = itemsCell(object) && [itemsCell(object), anyCell(cells), keyedOf(object)?.keys];
  return [...Object.values(cells), ...(whole ?? [])].filter(isObject);
}

/**
 * Knows which objects are shared: those that the application has declared, and those that factories
 * have given more than once. Any other object is its client's own.
 */
export class Ownership {
  /** Whether the application has declared anything. */
  hasDeclared = false;
  private readonly homes = new WeakMap<object, Home>();
  private readonly given = new WeakSet<object>();
  /** A client's view model stays its own, even if something shared refers to it. */
  private readonly tops = new WeakSet<object>();

  isClientsTop(object: object): boolean {
    return this.tops.has(object);
  }

  /** An object keeps its home after it has left it, so that a deleted row is known for one. */
  homeOf(object: object): Home | undefined {
    return this.homes.get(object);
  }

  /** Notes that a factory or a resource has given an object, and says whether that is still private. */
  claim(object: object, isTop: boolean): boolean {
    if (this.homes.has(object)) return false;
    if (this.given.has(object)) {
      this.share(object);
      return false;
    }
    this.given.add(object);
    if (isTop) this.tops.add(object);
    return true;
  }

  share(top: object, address?: Address): Home {
    const home: Home = new Home(top, address, (object) => {
      const other = this.homes.get(object);
      if (other === home) return true;
      const isTaken = other ? !!other.address || !address : this.tops.has(object);
      if (isTaken && object !== top) return false;
      this.homes.set(object, home);
      if (address) findCells(object)![SHARED_IN] = home;
      // A getter that reads one of these leads to the home too.
      for (const cell of address ? cellsIn(object) : []) this.homes.set(cell, home);
      return true;
    });
    this.hasDeclared ||= !!address;
    home.update();
    return home;
  }
}
