import type { ReactiveElement } from 'lit';
import { report } from '../view-model/report.js';
import { hasMethod, messageOf } from '../view-model/value-kinds.js';
import { sweep, type Rendered, type Renderer } from './renderer.js';
import type { Throttle } from './throttle.js';

/** Where an advanced element keeps its scope. */
export const SCOPE = Symbol();

/** Leaves room between two levels of the DOM for an element's nested bindings. */
const LEVEL = 1024;

/** An element that Lit schedules, or the throttle of one that may keep its work back. */
export interface Ancestor {
  readonly litElement?: ReactiveElement | undefined;
  readonly throttle?: Throttle;
  readonly next: Ancestor | undefined;
}

/** What the work of one element has in common: its place in the tree, its pace, its errors. */
export class Scope implements Renderer {
  rendered: Rendered | undefined;
  /** Greater than that of every ancestor, and of every ancestor's bindings. */
  depth = 0;
  /** The ancestors whose updates the queue does not order, nearest first. A plain Lit host is one. */
  ancestors: Ancestor | undefined;
  /** How many of its jobs are waiting. */
  pendingJobs = 0;
  /** How many renders of the element have begun. */
  renders = 0;
  throttle: Throttle | undefined;
  /** Present while the element takes over a server's nodes. Prepares a value to be matched to them. */
  declare hydrate?: ((value: unknown) => unknown) | undefined;

  constructor(readonly host?: HTMLElement) {}

  /** Works out where the host is. Call it whenever the host has been connected. */
  locate(): void {
    const litElements = ownScope(this.host) ? [] : [this.host];
    let depth = LEVEL;
    let ancestors: Ancestor | undefined;
    for (let node = parentOf(this.host!); node; node = parentOf(node), depth += LEVEL) {
      const above = ownScope(node);
      if (above) {
        depth += above.depth;
        ancestors = above.throttle
          ? { throttle: above.throttle, next: above.ancestors }
          : above.ancestors;
        break;
      }
      if (asLitElement(node)) litElements.push(node as HTMLElement);
    }
    this.depth = depth;
    this.ancestors = litElements.reduceRight(
      (next, node): Ancestor => ({ litElement: asLitElement(node), next }),
      ancestors,
    );
  }

  /** Has the host render, because the value at a path has changed. */
  requestRender(_path: string): void {
    asLitElement(this.host)?.requestUpdate();
  }

  /** Reports that something belonging to the host went wrong. */
  fail(subject: string, cause: unknown): void {
    const tag = this.host?.localName;
    this.handle(
      new Error(`${tag ? `<${tag}> ` : ''}${subject} failed: ${messageOf(cause)}`, { cause }),
    );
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

const parentOf = (node: Node): Node | undefined => node.parentNode ?? (node as ShadowRoot).host;

const ownScope = (host: unknown): Scope | undefined => (host as { [SCOPE]?: Scope })[SCOPE];

const asLitElement = (node: unknown): ReactiveElement | undefined =>
  hasMethod(node, 'addController') ? (node as unknown as ReactiveElement) : undefined;

const hostless = new Scope();
const otherScopes = new WeakMap<object, Scope>();

/** The scope of a template's host, which may be any element or, in bare lit-html, anything. */
export function scopeOf(host: object | undefined): Scope {
  if (!host) return hostless;
  return ownScope(host) ?? otherScopes.get(host) ?? adopt(host);
}

function adopt(host: object): Scope {
  if (!(host instanceof HTMLElement)) return hostless;
  const scope = new Scope(host);
  otherScopes.set(host, scope);
  scope.locate();
  const litElement = asLitElement(host);
  if (litElement) {
    // Its first binding is being made, so it is rendering now.
    scope.renders = 1;
    litElement.addController({
      hostConnected: () => scope.locate(),
      hostUpdate: () => void scope.renders++,
      hostUpdated: () => sweep(scope, host),
    });
  }
  return scope;
}
