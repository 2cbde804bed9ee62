import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { beginSweep } from './renderer.js';
import { isLitElement, ownScope, Scope } from './scope.js';

const hostless = new Scope();
const otherScopes = new WeakMap<HTMLElement, Scope>();

/** The scope of a template's host, which may be any element or, in bare lit-html, anything. */
export const scopeOf = (host: object | undefined): Scope =>
  (host && ownScope(host)) ??
  (host && host instanceof HTMLElement ? getOrAdd(otherScopes, host, adopt) : hostless);

function adopt(host: HTMLElement): Scope {
  const scope = new Scope(host);
  scope.locate();
  if (isLitElement(host)) {
    // Its first binding is being made, so it is rendering now.
    scope.renders = 1;
    const renderer = { nesting: 0 };
    scope.renderer = renderer;
    let sweep: (() => void) | undefined;
    host.addController({
      hostConnected: () => scope.locate(),
      hostUpdate() {
        scope.renders++;
        // The last update may have failed before its sweep.
        sweep?.();
        sweep = beginSweep(renderer, host.renderRoot);
      },
      hostUpdated() {
        sweep?.();
        sweep = undefined;
      },
    });
  }
  return scope;
}
