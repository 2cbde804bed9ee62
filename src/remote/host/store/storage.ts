import { hasMethod } from '../../../reactivity/basics/value-kinds.js';
import type { Settings, Store } from '../options.js';
import { STORE_VERSION, type SessionState, type StoredState } from '../state/stored-state.js';
import { fromVersion1, type StateOfVersion1 } from '../state/version-1.js';
import { pause, retryDelay, within } from '../timers.js';

/** How long, in milliseconds, a client is kept waiting for a store that does not answer. */
const PATIENCE = 2000;
/** How long a resume goes on trying to read, before the view model starts afresh. */
const READ_PATIENCE = 10_000;

export async function digestOf(text: string): Promise<string> {
  const bytes = new Uint8Array(
    await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)),
  );
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Whoever can read the store does not learn the tokens. */
const keyOf = async (token: string): Promise<string> => `advanced-element:${await digestOf(token)}`;

/** The text that stands for a user, a name and parameters, now and in a state of version 1. */
export interface Owner {
  readonly owner: string;
  readonly formerOwner: string;
}

/** A host's store. Its failures are reported once for each outage, and stop nothing. */
export class Storage {
  /** True from a failure until a write succeeds. */
  isDown = false;
  private isReported = false;
  private readonly work = new Set<Promise<unknown>>();
  /** The last error that the store has emitted. Keyv does that in place of rejecting. */
  private emitted: { readonly error: unknown } | undefined;
  private readonly hearError = (error: unknown): void => {
    this.emitted = { error };
    this.report(error);
  };

  constructor(
    private readonly store: Store,
    readonly settings: Settings,
  ) {
    if (hasMethod(store, 'on')) store.on('error', this.hearError);
  }

  /** The state for a token, if there is one. */
  async load(
    token: string,
    { owner, formerOwner }: Owner,
    signal: AbortSignal,
  ): Promise<SessionState | 'not theirs' | undefined> {
    const text = await this.read(await keyOf(token), signal);
    if (typeof text !== 'string') return undefined;
    try {
      const state = JSON.parse(text) as StoredState;
      const isFormer = state.version === 1;
      if (!isFormer && state.version !== STORE_VERSION) {
        throw new Error(
          `Its version is ${state.version}, and the latest known is ${STORE_VERSION}.`,
        );
      }
      if (state.owner !== (await digestOf(isFormer ? formerOwner : owner))) return 'not theirs';
      if (!(state.expires > Date.now())) return undefined;
      if (!Array.isArray(state.objects) || !state.objects.length) throw new Error('It is damaged.');
      return isFormer ? fromVersion1(state as unknown as StateOfVersion1) : state;
    } catch (error) {
      this.settings.complain('Reading a stored state', error);
      return undefined;
    }
  }

  /** Resolves with whether it was stored. It lasts long enough to be renewed, and then to be resumed. */
  async put(token: string, owner: string, state: SessionState): Promise<boolean> {
    const { retainFor, maxRetainedSize } = this.settings;
    const lifetime = 2 * retainFor;
    const text = JSON.stringify({
      version: STORE_VERSION,
      owner: await digestOf(owner),
      expires: Date.now() + lifetime,
      ...state,
    } satisfies StoredState);
    if (text.length > maxRetainedSize) {
      throw new RangeError(`It goes past the ${maxRetainedSize} characters of maxRetainedSize.`);
    }
    const key = await keyOf(token);
    const outcome = await this.attempt(async () => {
      if ((await this.store.set(key, text, lifetime)) !== false) return;
      throw new Error('It could not set a value.');
    });
    if (outcome) this.isDown = this.isReported = false;
    return !!outcome;
  }

  async remove(token: string): Promise<void> {
    const key = await keyOf(token);
    await this.within(this.attempt(() => this.store.delete(key)));
  }

  /** Waits for some work, but not for long. */
  async within<T>(work: Promise<T>): Promise<T | undefined> {
    const isOver = work.catch(() => {}).then(() => true);
    return (await within(PATIENCE, isOver).catch((error) => this.fail(error))) ? work : undefined;
  }

  /** Has the closing of the host wait for some work. */
  track<T>(work: Promise<T>): Promise<T> {
    this.work.add(work);
    return work.finally(() => this.work.delete(work));
  }

  /** Resolves when all that was being stored has been. */
  async close(): Promise<void> {
    while (this.work.size) await Promise.all(this.work);
    if (hasMethod(this.store, 'off')) this.store.off('error', this.hearError);
  }

  private async read(key: string, signal: AbortSignal): Promise<unknown> {
    const deadline = Date.now() + READ_PATIENCE;
    for (let failures = 1; ; failures++) {
      const outcome = await this.within(this.attempt(() => this.store.get(key)));
      if (outcome || Date.now() > deadline) return outcome?.result;
      await pause(retryDelay(failures), signal);
      signal.throwIfAborted();
    }
  }

  /** Gives nothing if the store fails. An emitted error does not say whose it is, so it counts against all that is under way. */
  private async attempt(ask: () => unknown): Promise<{ result: unknown } | undefined> {
    const before = this.emitted;
    try {
      const result = await ask();
      const isDoubtful = this.emitted !== before && typeof result !== 'string';
      return isDoubtful ? this.fail(this.emitted!.error) : { result };
    } catch (error) {
      return this.fail(error);
    }
  }

  private fail(error: unknown): undefined {
    this.report(error);
    this.isDown = true;
  }

  private report(error: unknown): void {
    if (!this.isReported) this.settings.complain('The store', error);
    this.isReported = true;
  }
}
