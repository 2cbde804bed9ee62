import type { ElementHost } from '../elements/element-host.js';
import { lifetime } from '../elements/lifetime.js';
import { noHook } from '../elements/presence.js';
import { isThenable, messageOf } from '../reactivity/basics/value-kinds.js';
import { untracked } from '../reactivity/tracking.js';
import { watchState, type Changes, type Watched } from './state/loaded-values.js';

/** An error from an element's own code, once it has been given the element's name. */
export class ElementError extends Error {
  constructor(tag: string, subject: string, cause: unknown) {
    super(`<${tag}> ${subject} failed: ${messageOf(cause)}`, { cause });
  }
}

export const hasHook = ({ onInitialized }: Partial<ElementHost>): boolean =>
  !!onInitialized && onInitialized !== noHook;

/** An element on the server, from its `onInitialized` on. */
export class ServerElement {
  /** Present if `onInitialized` is async. */
  initialized: Promise<unknown> | undefined;
  failure: Error | undefined;
  /** Present if it is in a root, and its `onInitialized` need not run again if this finds any. */
  changes: (() => Changes) | undefined;

  /** `watched` is given for an element in a root. */
  constructor(
    readonly element: ElementHost,
    readonly tag: string,
    readonly given: ReadonlyMap<string, unknown>,
    watched: Watched | undefined,
  ) {
    if (hasHook(element)) untracked(() => this.initialize(watched));
  }

  private initialize(watched: Watched | undefined): void {
    const { element } = this;
    const fail = (error: unknown): never => {
      throw (this.failure = new ElementError(this.tag, 'onInitialized()', error));
    };
    const changes = watched && watchState(element, this.given, watched);
    try {
      const result = element.onInitialized(lifetime(element));
      if (isThenable(result)) this.initialized = Promise.resolve(result).catch(fail);
    } catch (error) {
      fail(error);
    }
    // Nobody awaits an element that the loading state showed and the final one does not.
    this.initialized?.catch(() => {});
    // A synchronous hook runs again in the browser, unless that would edit the same objects twice.
    if (changes && (this.initialized || changes().filled.length)) this.changes = changes;
  }
}
