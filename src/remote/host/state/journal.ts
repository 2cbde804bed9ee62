import { versionOf, type Contents } from './contents.js';
import { Inventory } from './inventory.js';
import type { Home, Ownership } from './ownership.js';

/** Where an object was when the factory, or a resource, gave it. One that is shared has no contents. */
export interface Origin {
  readonly holder: object | undefined;
  readonly contents: Contents | undefined;
}

/** A resource's answer, and the objects that came with it. */
interface Answer {
  readonly contents: Contents;
  readonly objects: readonly object[];
}

/** Remembers one client's view model as it was made, so that what has changed since can be told. */
export class Journal {
  readonly inventory: Inventory;
  readonly origins = new Map<object, Origin>();
  /** The objects that have been seen in something that is not stored, and so may be shared. */
  readonly borrowed = new WeakSet<object>();
  /** The objects that the client has written to, and that only a getter was seen to lead to. */
  readonly derived = new WeakSet<object>();
  private readonly answers = new Map<object, Answer>();

  /**
   * `granted` has the text of each address that the factory gave or asked for. `stake` has the declared homes that the view model leads to, even where its fields do not show that.
   */
  constructor(
    readonly top: object,
    readonly ownership: Ownership,
    readonly granted: ReadonlySet<string>,
    private readonly stake: { readonly homes: Iterable<Home> },
  ) {
    let claimed: Set<object> | undefined = new Set();
    this.inventory = new Inventory(top, (object) => {
      if (!claimed || claimed.has(object)) return !ownership.homeOf(object);
      claimed.add(object);
      return ownership.claim(object, object === top);
    });
    this.inventory.update();
    claimed = undefined;
    for (const [object, { holder, contents }] of this.inventory.entries) {
      this.origins.set(object, { holder, contents });
      if (contents?.kind === 'resource') this.noteAnswer(object, contents);
    }
  }

  /** The snapshot that an object's changes are measured from. */
  baselineOf(object: object): Contents | undefined {
    return this.answers.get(object)?.contents ?? this.origins.get(object)?.contents;
  }

  update(isThorough = false): void {
    const { inventory } = this;
    inventory.update(isThorough);
    const homes = new Set(this.stake.homes);
    let hasNewcomers = false;
    for (const [object, { contents }] of inventory.entries) {
      if (!this.origins.has(object)) hasNewcomers = true;
      if (!contents) homes.add(this.ownership.homeOf(object)!);
    }
    // A newcomer may be a row that has joined a shared list since anyone looked at that.
    if (hasNewcomers) {
      for (const home of homes) home.update();
      inventory.update();
    }
    for (const [object, { contents }] of inventory.entries) {
      if (contents?.kind === 'resource') this.noteAnswer(object, contents);
    }
    for (const resource of this.answers.keys()) {
      const isGone = !inventory.entries.has(resource) && !this.origins.has(resource);
      if (isGone) this.forgetAnswer(resource);
    }
  }

  /** Call it before a request, so that what the request changes is not taken to have been there. */
  prepare(target: object): void {
    const { inventory, answers, ownership } = this;
    const isKnown = inventory.entries.has(target) || ownership.homeOf(target);
    const hasNewAnswer = [...answers.keys()].some((resource) => {
      const entry = inventory.entries.get(resource);
      return entry?.contents && !Object.is(entry.version, versionOf(resource, 'resource'));
    });
    if (!isKnown || hasNewAnswer) this.update();
  }

  /** What a resource loads is like what the factory makes: it is no change, and can be had again. */
  private noteAnswer(resource: object, contents: Contents): void {
    const { origins, inventory, ownership } = this;
    const earlier = this.answers.get(resource);
    if (earlier?.contents === contents) return;
    const former = new Map(earlier?.objects.map((object) => [object, origins.get(object)]));
    this.forgetAnswer(resource);
    const objects: object[] = [];
    const holders: [object, Contents][] = [[resource, contents]];
    for (const [holder, { children }] of holders) {
      for (const child of children) {
        if (origins.has(child)) continue;
        const isOwn = former.has(child) || ownership.claim(child, false);
        const first = former.get(child)?.contents ?? inventory.entries.get(child)?.contents;
        origins.set(child, { holder, contents: isOwn ? first : undefined });
        objects.push(child);
        if (isOwn && first && first.kind !== 'resource') holders.push([child, first]);
      }
    }
    this.answers.set(resource, { contents, objects });
  }

  private forgetAnswer(resource: object): void {
    for (const object of this.answers.get(resource)?.objects ?? []) this.origins.delete(object);
    this.answers.delete(resource);
  }
}
