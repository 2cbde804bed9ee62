import type { ElementHost } from '../elements/element-host.js';
import { lifetime } from '../elements/lifetime.js';
import { noHook } from '../elements/presence.js';
import type { Entries } from '../hydration/page-format.js';
import { isThenable, messageOf } from '../reactivity/basics/value-kinds.js';
import { untracked } from '../reactivity/tracking.js';
import { ownScope } from '../scheduling/scope.js';
import { loaderOf, resourceReads } from '../view-model/resources/resource-hooks.js';
import type { HookReads, PrematureHooks } from './premature-hooks.js';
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
  private reads: HookReads | undefined;
  /** Present if it is in a root, and its `onInitialized` need not run again if this finds any. */
  changes: (() => Changes) | undefined;

  /** `watched` is given for an element in a root, and `hooks` where elements load side by side. */
  constructor(
    readonly element: ElementHost,
    readonly tag: string,
    readonly given: ReadonlyMap<string, unknown>,
    watched: Watched | undefined,
    hooks: PrematureHooks | undefined,
  ) {
    if (hasHook(element)) untracked(() => this.initialize(watched, hooks));
  }

  /** Whether its hook ran too soon, and has to run again on a new element. */
  get isStale(): boolean {
    return !!this.reads?.isStale;
  }

  /** The resources in its own fields, if it is an advanced element. Those that it was given are its parent's. */
  get resources(): Entries {
    const { element, given } = this;
    if (!resourceReads.areAny || !ownScope(element)) return [];
    return Object.entries(element).filter(([name, value]) => loaderOf(value) && !given.has(name));
  }

  private initialize(watched: Watched | undefined, hooks: PrematureHooks | undefined): void {
    const { element } = this;
    const fail = (error: unknown): never => {
      throw new ElementError(this.tag, 'onInitialized()', error);
    };
    const changes = watched && watchState(element, this.given, watched);
    try {
      const hook = (): unknown => element.onInitialized(lifetime(element));
      const { result, reads } = hooks?.run(hook) ?? { result: hook() };
      this.reads = reads;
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
