import { messageOf } from '../../../reactivity/basics/value-kinds.js';
import type { Graph } from '../graph/graph.js';
import type { Storage } from './storage.js';
import { listObjects, plainFieldsOf, type Listing } from './stored-state.js';

/** How long, in milliseconds, a change that no client asked for may go unstored. */
const DELAY = 500;

/** A store that is down may queue what it is given, without end. */
const MAX_UNFINISHED = 3;

/** What a keeper needs of its session. */
interface Kept {
  readonly name: string;
  readonly token: string;
  readonly owner: string;
  readonly serial: number;
  readonly object: object;
  readonly link: unknown;
}

/** Keeps one session's state in the store. It waits for one write, though not for long, before the next. */
export class Keeper {
  private readonly listing: Listing;
  /** How many of its writes the store has not answered. */
  private unfinished = 0;
  private last: Promise<unknown> = Promise.resolve();
  /** The write that waits for the one in progress. */
  private next: Promise<unknown> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private savedAt = 0;
  private isDiscarded = false;
  private problem: string | undefined;

  /** Each process stores a session under a token of its own, so that one which is cut off overwrites nothing. */
  constructor(
    private readonly session: Kept,
    private readonly storage: Storage,
    graph: Graph,
    private formerToken: string | undefined,
  ) {
    // A collection that an earlier client had, and that the factory has given again, is shared.
    const isOld = graph.markTime();
    const common = new Set(
      [...listObjects(session.object, { isCommon: isOld }).keys()].filter(isOld),
    );
    this.listing = {
      idOf: (object) => graph.idOf(object),
      untouched: plainFieldsOf(session.object),
      isCommon: (container) => common.has(container),
    };
  }

  noteChange(): void {
    this.timer ??= setTimeout(() => void this.save(), DELAY);
  }

  /** Resolves when the present state has been stored, or the store has failed. */
  save(): Promise<unknown> | undefined {
    this.stopTimer();
    this.next ??= this.last = this.storage.track(this.last.then(() => this.write()));
    return this.storage.isDown ? undefined : this.next;
  }

  /** Stores it again before it would expire. */
  keepFresh(): void {
    if (Date.now() - this.savedAt > this.storage.settings.retainFor) void this.save();
  }

  /** The client has spoken, and so has the new token. */
  dropFormer(): void {
    const { formerToken, storage } = this;
    if (formerToken && !storage.isDown) void storage.within(storage.remove(formerToken));
    this.formerToken = undefined;
  }

  /** The client has gone. */
  pause(): void {
    if (this.timer) void this.save();
  }

  discard(): void {
    this.stopTimer();
    this.isDiscarded = true;
    this.dropFormer();
    void this.storage.within(this.last.then(() => this.storage.remove(this.session.token)));
  }

  private async write(): Promise<void> {
    const { session, storage } = this;
    this.next = undefined;
    if (this.isDiscarded) return;
    const isStored = this.unfinished < MAX_UNFINISHED && (await storage.within(this.put()));
    if (isStored) this.savedAt = Date.now();
    else if (session.link && !this.isDiscarded && !this.problem) this.noteChange();
  }

  private async put(): Promise<boolean> {
    const { session, storage } = this;
    this.unfinished++;
    try {
      const objects = [...listObjects(session.object, this.listing).values()];
      const isStored = await storage.put(session.token, session.owner, session.serial, objects);
      this.problem = undefined;
      return isStored;
    } catch (error) {
      if (this.problem !== (this.problem = messageOf(error))) {
        storage.settings.complain(`Storing "${session.name}"`, error);
      }
      return false;
    } finally {
      this.unfinished--;
    }
  }

  private stopTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
