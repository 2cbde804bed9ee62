import { isSameSnapshot, takeSnapshot, type Snapshot } from '../change-detection/snapshot.js';
import type { ElementHost } from '../elements/element-host.js';
import { lifetime } from '../elements/lifetime.js';
import { noHook } from '../elements/presence.js';
import { isThenable, messageOf } from '../reactivity/basics/value-kinds.js';
import { watchState } from './loaded-values.js';
import type { Loading } from './root-output.js';

/** An error from an element's own code, once it has been given the element's name. */
export class ElementError extends Error {
  constructor(tag: string, subject: string, cause: unknown) {
    super(`<${tag}> ${subject} failed: ${messageOf(cause)}`, { cause });
  }
}

/** An advanced element on the server, from its `onInitialized` on. */
export class ServerElement {
  /** Present if `onInitialized` is async. */
  readonly initialized: Promise<unknown> | undefined;
  readonly loading: Loading | undefined;

  constructor(
    readonly element: ElementHost,
    tag: string,
    readonly given: ReadonlyMap<string, unknown>,
    isInRoot: boolean,
  ) {
    if (!element.onInitialized || element.onInitialized === noHook) return;
    const fail = (error: unknown): never => {
      throw new ElementError(tag, 'onInitialized()', error);
    };
    const changes = isInRoot && watchState(element, given);
    try {
      const result = element.onInitialized(lifetime(element));
      if (isThenable(result)) this.initialized = Promise.resolve(result).catch(fail);
    } catch (error) {
      fail(error);
    }
    // Nobody awaits an element that the loading state showed and the final one does not.
    this.initialized?.catch(() => {});
    // A synchronous hook runs again in the browser, unless that would edit the same objects twice.
    if (changes && (this.initialized || changes().filled.length)) this.loading = { tag, changes };
  }
}

/** A template may make new callbacks each time it runs, so those do not count. */
const inputsOf = (given: ReadonlyMap<string, unknown>): Snapshot | undefined =>
  takeSnapshot(
    [...given].filter(([, value]) => typeof value !== 'function'),
    Infinity,
    'reference',
  );

/** The elements of a loading state, for the final state to go on with rather than load twice. */
export class EarlierElements {
  private readonly byTag = new Map<string, Set<ServerElement>>();

  add(tag: string, element: ServerElement): void {
    this.byTag.set(tag, (this.byTag.get(tag) ?? new Set()).add(element));
  }

  take(tag: string, given: ReadonlyMap<string, unknown>): ServerElement | undefined {
    const candidates = this.byTag.get(tag);
    const inputs = candidates && inputsOf(given);
    for (const element of candidates ?? []) {
      if (isSameSnapshot(inputsOf(element.given), inputs) && candidates!.delete(element)) {
        return element;
      }
    }
    return undefined;
  }
}
