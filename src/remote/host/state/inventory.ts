import { untracked } from '../../../reactivity/tracking.js';
import { hasMembers, kindOf } from '../graph/kinds.js';
import { readContents, versionOf, type Contents } from './contents.js';
import { ListsFirst } from './lists-first.js';
import { isReference, isSameTree } from './tree.js';

/** One object of an inventory. One that is outside it has a holder and nothing else. */
export interface Entry {
  /** The object through which it is reached. A list is preferred, since it knows its members. */
  readonly holder: object | undefined;
  /** Its snapshot, which is replaced only when it differs. */
  contents?: Contents;
  /** Its snapshot from when the inventory first met it. */
  readonly first?: Contents;
  version?: unknown;
}

/**
 * Snapshots of an object and of all that it holds. It subscribes to nothing: an update compares
 * versions, and reads again only what has changed.
 */
export class Inventory {
  /** Holders come before what they hold. */
  entries = new Map<object, Entry>();

  /** The walk stops at an object for which `isInside` is false. */
  constructor(
    readonly top: object,
    private readonly isInside: (object: object) => boolean,
  ) {}

  /** With `isThorough`, it also looks for changes that nothing has announced. The top always gets that look. */
  update(isThorough = false): void {
    untracked(() => {
      let isReshaped = !this.entries.size;
      for (const [object, entry] of this.entries) {
        const { contents } = entry;
        if (!contents === this.isInside(object)) isReshaped = true;
        else if (contents && this.isDue(object, entry, isThorough)) {
          isReshaped = this.reread(object, entry) || isReshaped;
        }
      }
      if (isReshaped) this.walk();
    });
  }

  private isDue(object: object, { contents, version }: Entry, isThorough: boolean): boolean {
    const { kind, canChangeSilently } = contents!;
    const isTop = object === this.top;
    // A top that is no collection may have gained a plain field.
    if (isTop && !hasMembers(kind)) return true;
    if ((isTop || isThorough) && canChangeSilently) return true;
    return !Object.is(version, versionOf(object, kind));
  }

  /** Gives whether it now holds other objects. */
  private reread(object: object, entry: Entry): boolean {
    const before = entry.contents!;
    entry.version = versionOf(object, before.kind);
    const now = readContents(object);
    if (now.id === before.id && isSameTree(before.tree, now.tree)) return false;
    entry.contents = now;
    return (
      now.children.length !== before.children.length ||
      now.children.some((child, index) => child !== before.children[index])
    );
  }

  private walk(): void {
    const known = this.entries;
    const entries = (this.entries = new Map<object, Entry>());
    const queue = new ListsFirst<[object, object | undefined]>();
    queue.add([this.top, undefined], true);
    for (const [object, holder] of queue.drain()) {
      if (entries.has(object)) continue;
      const entry = this.isInside(object) ? enter(object, holder, known.get(object)) : { holder };
      entries.set(object, entry);
      if (!entry.contents) continue;
      const { kind, tree, children } = entry.contents;
      const held = hasMembers(kind) ? undefined : heldDirectly(tree as object);
      for (const child of children) queue.add([child, object], !held?.has(child));
    }
  }
}

/** The view models that are the values of fields, and so may merely be picked from a list. */
function heldDirectly(fields: object): Set<unknown> {
  const targets = Object.values(fields).map((tree: unknown) => isReference(tree) && tree[1]);
  return new Set(targets.filter((target) => kindOf(target) === 'object'));
}

function enter(object: object, holder: object | undefined, known: Entry | undefined): Entry {
  if (known?.contents) return { ...known, holder };
  const contents = readContents(object);
  return { holder, contents, first: contents, version: versionOf(object, contents.kind) };
}
