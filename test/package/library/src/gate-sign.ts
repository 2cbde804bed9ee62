import { AdvancedElement, bind, from, reactive, ReactiveObject } from 'advanced-element';
import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';

export class Gate extends ReactiveObject {
  @reactive accessor name = 'A1';
}

@customElement('gate-sign')
export class GateSign extends AdvancedElement<Gate> {
  @property({ notify: true }) accessor note = '';

  render(): TemplateResult {
    return html`${from(this.viewModel, 'name')} <input .value=${bind(this, 'note')} />`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gate-sign': GateSign;
  }
}
