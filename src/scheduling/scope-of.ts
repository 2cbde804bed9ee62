import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { sweep } from './renderer.js';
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
    host.addController({
      hostConnected: () => scope.locate(),
      hostUpdate: () => void scope.renders++,
      hostUpdated: () => sweep(scope, host),
    });
  }
  return scope;
}
