import type { ReactiveElement } from 'lit';
import { report } from '../reactivity/basics/report.js';
import { hasMethod, messageOf } from '../reactivity/basics/value-kinds.js';
import { untracked } from '../reactivity/tracking.js';
import type { JobScope } from './job.js';
import type { Renderer } from './renderer.js';
import type { Throttle } from './throttle.js';

/** Where an advanced element keeps its scope. */
export const SCOPE = Symbol();

/** Leaves room between two levels of the DOM for an element's nested bindings. */
const LEVEL = 1024;
const NONE: readonly ReactiveElement[] = [];

/** What the work of one element has in common: its place in the tree, its pace, its errors. */
export class Scope implements JobScope {
  depth = 0;
  litAncestors = NONE;
  pendingJobs = 0;
  /** Its own throttle, or else the nearest ancestor's. */
  throttle: Throttle | undefined = undefined;
  /** How many renders of the element have begun. */
  renders = 0;
  /** Lists the directives of the host's own template. Absent unless the host tells of its renders. */
  renderer: Renderer | undefined = undefined;
  /** Present while the element takes over a server's nodes. Prepares a value to be matched to them. */
  declare hydrate?: ((value: unknown) => unknown) | undefined;
  /** What an advanced element's `attachInternals` gave, through which `bind` can make it invalid. */
  declare internals?: ElementInternals;
  /** Those who wait for its last pending job. */
  declare private waiting?: (() => void)[] | undefined;

  constructor(readonly host?: HTMLElement) {}

  /** Works out where the host is. Call it whenever the host has been connected. */
  locate(): void {
    let litAncestors = NONE;
    let above: Scope | undefined;
    this.depth = 0;
    for (let node: Node | null = this.host!; node; node = parentOf(node)) {
      const scope = ownScope(node);
      if (scope && scope !== this) {
        above = scope;
        break;
      }
      if (!scope && isLitElement(node)) litAncestors = [...litAncestors, node];
      this.depth += LEVEL;
    }
    this.depth += above?.depth ?? 0;
    const inherited = above?.litAncestors ?? NONE;
    this.litAncestors = litAncestors.length ? [...litAncestors, ...inherited] : inherited;
    if (this.throttle?.scope === this) this.throttle.outer = above?.throttle;
    else this.throttle = above?.throttle;
  }

  /** Resolves when its waiting jobs have run. Gives nothing if there are none. */
  whenIdle(): Promise<void> | undefined {
    if (!this.pendingJobs) return undefined;
    return new Promise((resolve) => (this.waiting ??= []).push(resolve));
  }

  beginJob(): void {
    this.pendingJobs--;
    if (this.pendingJobs || !this.waiting) return;
    for (const resolve of this.waiting) resolve();
    this.waiting = undefined;
  }

  /** Has the host render, because the value at a path has changed. */
  requestRender(_name: string, _rule: string, _source?: unknown): void {
    (this.host as Partial<ReactiveElement> | undefined)?.requestUpdate?.();
  }

  /** Reports that something belonging to the host went wrong. */
  fail(subject: string, cause: unknown): void {
    const tag = this.host?.localName;
    const error = new Error(`${tag ? `<${tag}> ` : ''}${subject} failed: ${messageOf(cause)}`, {
      cause,
    });
    try {
      untracked(() => this.handle(error));
    } catch (failure) {
      if (failure !== error) report(error);
      report(failure);
    }
  }

  /** Offers an error to the host's ancestors, and reports it unless one of them cancels it. */
  dispatch(error: unknown): void {
    const init = { detail: { error }, bubbles: true, composed: true, cancelable: true };
    if (this.host?.dispatchEvent(new CustomEvent('render-error', init)) !== false) report(error);
  }

  protected handle(error: Error): void {
    this.dispatch(error);
  }
}

/** A node's parent, or a shadow root's host. A named field may hide any property of its form. */
export const parentOf = (node: Node): Node | null =>
  node instanceof ShadowRoot ? node.host : Reflect.get(Node.prototype, 'parentNode', node);

/** The scope of an advanced element. */
export const ownScope = (host: unknown): Scope | undefined => (host as { [SCOPE]?: Scope })[SCOPE];

/** Whether a value is a Lit element, advanced or not. */
export const isLitElement = (value: unknown): value is ReactiveElement =>
  hasMethod(value, 'addController');
