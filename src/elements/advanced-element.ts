import { LitElement } from 'lit';
import { Advanced } from './advanced.js';
import type { AdvancedAbilities, AdvancedSettings } from './element-host.js';

type AdvancedElementClass = Pick<typeof LitElement, keyof typeof LitElement> &
  Pick<typeof AdvancedSettings, Exclude<keyof typeof AdvancedSettings, 'prototype'>> &
  (new <ViewModel>() => LitElement & AdvancedAbilities<ViewModel>);

const Base = /* @__PURE__ */ Advanced(LitElement) as unknown as AdvancedElementClass;

/**
 * A `LitElement` with a `viewModel`, that renders when something it shows has changed and at no
 * other time.
 *
 * @example
 * @customElement('flight-row')
 * class FlightRow extends AdvancedElement<Flight> {
 *   render() {
 *     return html`Gate ${from(this.viewModel, 'gate.name')}`;
 *   }
 * }
 */
export class AdvancedElement<ViewModel = unknown> extends Base<ViewModel> {}
