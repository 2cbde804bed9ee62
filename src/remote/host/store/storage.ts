import type { Settings, Store } from '../options.js';
import { STORE_VERSION, type StoredObject, type StoredState } from './stored-state.js';

/** How long, in milliseconds, a client is kept waiting for a store that does not answer. */
const PATIENCE = 2000;

async function digestOf(text: string): Promise<string> {
  const bytes = new Uint8Array(
    await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)),
  );
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Whoever can read the store does not learn the tokens. */
const keyOf = async (token: string): Promise<string> => `advanced-element:${await digestOf(token)}`;

/** A host's store. Its failures are reported once for each outage, and stop nothing. */
export class Storage {
  isDown = false;
  private readonly work = new Set<Promise<unknown>>();

  constructor(
    private readonly store: Store,
    readonly settings: Settings,
  ) {}

  /** The state for a token, if there is one and it is this owner's. */
  async load(token: string, owner: string): Promise<StoredState | undefined> {
    const text = await this.within(this.attempt(async () => this.store.get(await keyOf(token))));
    if (typeof text !== 'string') return undefined;
    try {
      const state = JSON.parse(text) as StoredState;
      if (state.version !== STORE_VERSION) {
        throw new Error(`Its version is ${state.version}, and only ${STORE_VERSION} is known.`);
      }
      if (state.owner !== (await digestOf(owner))) {
        throw new Error('It was opened with another context. See the option identify.');
      }
      return state.expires > Date.now() ? state : undefined;
    } catch (error) {
      this.settings.complain('Reading a stored state', error);
      return undefined;
    }
  }

  /** Resolves with whether it was stored. It lasts long enough to be renewed, and then to be resumed. */
  async put(
    token: string,
    owner: string,
    serial: number,
    objects: StoredObject[],
  ): Promise<boolean> {
    const { retainFor, maxRetainedSize } = this.settings;
    const lifetime = 2 * retainFor;
    const state: StoredState = {
      version: STORE_VERSION,
      owner: await digestOf(owner),
      serial,
      expires: Date.now() + lifetime,
      objects,
    };
    const text = JSON.stringify(state);
    if (text.length > maxRetainedSize) {
      throw new RangeError(`It goes past the ${maxRetainedSize} characters of maxRetainedSize.`);
    }
    return !!(await this.attempt(async () => {
      if ((await this.store.set(await keyOf(token), text, lifetime)) === false) {
        throw new Error('It could not set a value.');
      }
      this.isDown = false;
      return true;
    }));
  }

  remove(token: string): Promise<unknown> {
    return this.attempt(async () => this.store.delete(await keyOf(token)));
  }

  /** Waits for some work, but not for long. */
  within<T>(work: Promise<T>): Promise<T | undefined> {
    const waiting = new Promise<T | undefined>((resolve) => {
      const timer = setTimeout(
        () => resolve(this.fail(`It did not answer in ${PATIENCE} ms.`)),
        PATIENCE,
      );
      void work.then((result) => (clearTimeout(timer), resolve(result)));
    });
    return this.track(waiting);
  }

  /** Has the closing of the host wait for some work. */
  track<T>(work: Promise<T>): Promise<T> {
    this.work.add(work);
    return work.finally(() => this.work.delete(work));
  }

  async idle(): Promise<void> {
    while (this.work.size) await Promise.all(this.work);
  }

  private attempt<T>(run: () => Promise<T>): Promise<T | undefined> {
    return run().catch((error: unknown) => this.fail(error));
  }

  private fail(error: unknown): undefined {
    if (!this.isDown) this.settings.complain('The store', error);
    this.isDown = true;
  }
}
