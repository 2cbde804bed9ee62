import { messageOf } from '../../../reactivity/basics/value-kinds.js';
import type { SessionState } from '../state/stored-state.js';
import { inBackground, type Timer } from '../timers.js';
import { digestOf, type Storage } from './storage.js';

/** How long, in milliseconds, a change that no client asked for may go unstored. */
const DELAY = 500;

const MIN_RENEWAL = 20;

/** A store that is down may queue what it is given, without end. */
const MAX_UNFINISHED = 3;

/** What a saver needs of its session. */
interface Saved {
  readonly token: string;
  readonly terms: { readonly name: string; readonly owner: string };
  readonly link: unknown;
  /** With `isThorough`, it includes changes that nothing has announced. */
  stateNow(isThorough: boolean): SessionState;
}

/** Keeps one session's state in the store. It waits for one write, though not for long, before the next. */
export class Saver {
  /** How many of its writes the store has not answered. */
  private unfinished = 0;
  private last: Promise<unknown> = Promise.resolve();
  /** The write that waits for the one in progress. */
  private next: Promise<unknown> | undefined;
  private isNextThorough = false;
  private delay: Timer | undefined;
  private renewal: Timer | undefined;
  private renewAt = 0;
  /** The digest of what the store has, for as long as that need not be renewed. */
  private stored: string | undefined;
  private isDiscarded = false;
  private problem: string | undefined;

  constructor(
    private readonly session: Saved,
    private readonly storage: Storage,
  ) {}

  noteChange(): void {
    if (!this.isDiscarded) this.delay ??= setTimeout(() => void this.save(), DELAY);
  }

  /** Resolves when the present state has been stored, or the store has failed. A quick save is followed by a thorough one. */
  save(isQuick = false): Promise<unknown> {
    if (isQuick) this.noteChange();
    else this.stopDelay();
    this.isNextThorough ||= !isQuick;
    return (this.next ??= this.last = this.storage.track(this.last.then(() => this.write())));
  }

  /** A client is not kept waiting for a store that is down. */
  saveForAnswer(isQuick: boolean): Promise<unknown> | undefined {
    const saving = this.save(isQuick);
    return this.storage.isDown ? undefined : saving;
  }

  /** Its client is there, so the state is stored again before it would expire. */
  resume(): void {
    const renew = (): void => {
      this.stored = undefined;
      void this.save();
    };
    clearTimeout(this.renewal);
    if (this.isDiscarded) return;
    if (this.renewAt <= Date.now()) renew();
    else this.renewal = inBackground(this.renewAt - Date.now(), renew);
  }

  /** Its client has gone. */
  pause(): void {
    clearTimeout(this.renewal);
    void this.save();
  }

  discard(): void {
    const { storage, session } = this;
    this.stopDelay();
    clearTimeout(this.renewal);
    this.isDiscarded = true;
    void storage.track(this.last.then(() => storage.remove(session.token)));
  }

  private async write(): Promise<void> {
    const { session, storage, isNextThorough } = this;
    this.next = undefined;
    this.isNextThorough = false;
    if (this.isDiscarded) return;
    try {
      const state = session.stateNow(isNextThorough);
      const digest = await digestOf(JSON.stringify(state));
      if (digest === this.stored) return;
      this.stored = undefined;
      const isStored = this.unfinished < MAX_UNFINISHED && (await storage.within(this.put(state)));
      this.problem = undefined;
      if (isStored) this.noteStored(digest);
      else if (session.link) this.noteChange();
    } catch (error) {
      if (this.problem !== messageOf(error)) {
        storage.settings.complain(`Storing "${session.terms.name}"`, error);
      }
      this.problem = messageOf(error);
    }
  }

  private async put(state: SessionState): Promise<boolean> {
    const { session, storage } = this;
    this.unfinished++;
    try {
      return await storage.put(session.token, session.terms.owner, state);
    } finally {
      this.unfinished--;
      // A write that was given up on may have landed on top of a later one.
      if (this.stored !== undefined) {
        this.stored = undefined;
        this.noteChange();
      }
    }
  }

  /** A state lasts twice `retainFor`, so one that is renewed in time still has all of that left. */
  private noteStored(digest: string): void {
    this.stored = digest;
    this.renewAt = Date.now() + Math.max(0.8 * this.storage.settings.retainFor, MIN_RENEWAL);
    if (this.session.link) this.resume();
  }

  private stopDelay(): void {
    clearTimeout(this.delay);
    this.delay = undefined;
  }
}
