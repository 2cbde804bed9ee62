import { LitElementRenderer } from '@lit-labs/ssr';
import type { LitElement } from 'lit';
import { CYCLE } from '../elements/own-methods.js';

const doNothing = (): void => {};

/** What the application has told Lit's renderer to do with an element. */
export function renderOptionsOf(element: LitElement): { connects: boolean; isDisabled: boolean } {
  for (const optionsOf of LitElementRenderer.renderOptions) {
    const options = optionsOf(element);
    if (options) {
      return {
        connects: !options.disableSsr && (!!options.connectedCallback || isConnectingAll()),
        isDisabled: !!options.disableSsr,
      };
    }
  }
  return { connects: isConnectingAll(), isDisabled: false };
}

const isConnectingAll = (): boolean =>
  !!(globalThis as { litSsrCallConnectedCallback?: boolean }).litSsrCallConnectedCallback;

/** Lit connects an element and updates it in one step, and `onInitialized` belongs between the two. */
export function connectEarly(element: LitElement): void {
  // Nothing may start an update on a server. Lit's renderer sees to that in the same way.
  const silence = (target: object, name: string): unknown =>
    Object.defineProperty(target, name, { value: doNothing, configurable: true, writable: true });
  const cycle = (element as { [CYCLE]?: object })[CYCLE];
  if (cycle) for (const name of ['setConnected', 'requested']) silence(cycle, name);
  silence(element, 'enableUpdating');
  element.connectedCallback();
  silence(element, 'connectedCallback');
}
