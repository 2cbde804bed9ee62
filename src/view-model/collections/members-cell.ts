import { Cell, type Link, type Subscriber } from '../../reactivity/cell.js';
import { anyCell, findCells, itemsCell } from '../../reactivity/cells.js';
import { createLink, detach } from '../../reactivity/links.js';
import { track } from '../../reactivity/tracking.js';
import { announcedCell } from '../objects/announcements.js';
import type { CollectionChange } from './collection-change.js';
import { spliceInPlace } from './splice-in-place.js';

/**
 * Changes with a collection's members and with their own properties. All who follow the collection
 * share its links, which it keeps in step with each edit, so that no change costs a pass over the list.
 */
class MembersCell extends Cell<Cell<unknown[]>> implements Subscriber {
  /** The link to the collection itself. */
  links: Link | undefined;
  readonly isConnected = true;
  /** A link for each position whose member notifies. */
  private readonly memberLinks: (Link | undefined)[] = [];

  override connect(): void {
    this.links = createLink(this, this.value!);
    // Whatever happened while nobody followed is unknown, and so counts as a change.
    this.notify({ type: 'reset' });
  }

  override disconnect(): void {
    detach(this.links);
    this.relink(0, Infinity, []);
  }

  /** A member gives the name of its property, and the collection its edit. */
  notify(change?: CollectionChange): void {
    const { memberLinks } = this;
    if (change?.type === 'splice') this.relink(change.index, change.removed.length, change.added);
    if (change?.type === 'reset') this.relink(0, Infinity, this.value!.value!);
    if (change?.type === 'move') {
      memberLinks.splice(change.to, 0, ...memberLinks.splice(change.from, 1));
    }
    this.tick();
  }

  private relink(index: number, count: number, members: readonly unknown[]): void {
    const links = members.map((member) => {
      const cells = findCells(member);
      const cell = cells ? anyCell(cells) : announcedCell(member);
      return cell && createLink(this, cell);
    });
    spliceInPlace(this.memberLinks, index, count, links).forEach(detach);
  }
}

/** If a value is a collection, follows its members and their own properties, and gives their version. */
export function readMembers(value: unknown): unknown {
  const items = itemsCell(value);
  if (!items) return undefined;
  const cell = (items.membersCell ??= new MembersCell(items.name, items));
  track(cell);
  return cell.version;
}
