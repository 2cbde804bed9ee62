import { AdvancedElement, bind, from, reactive, ReactiveObject } from 'advanced-element';
import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';

export class Flight extends ReactiveObject {
  @reactive accessor code = 'AA 1542';
  @reactive accessor passengers = 120;
}

export interface Cabin {
  readonly name: string;
  readonly seats: number;
}

/** A new list each time, as a component's render would make. Being frozen, it renders only once. */
export const cabins = (): readonly Cabin[] =>
  Object.freeze([
    Object.freeze({ name: 'Economy', seats: 150 }),
    Object.freeze({ name: 'Business', seats: 16 }),
  ]);

@customElement('seat-picker')
export class SeatPicker extends AdvancedElement<Flight> {
  static override styles = css`
    :host { display: flex; flex-wrap: wrap; gap: 8px 16px; align-items: center; padding: 14px; border: 1px solid #8886; border-radius: 10px; }
    input { width: 5em; }
    input, select { font: inherit; }
  `;

  @property({ attribute: false }) accessor cabins: readonly Cabin[] = [];
  @property({ notify: true }) accessor cabin = '';

  override render(): TemplateResult {
    return html`<b>${from(this.viewModel, 'code')}</b>
      <label>Passengers <input type="number" .value=${bind(this.viewModel, 'passengers')} /></label>
      <label>Cabin
        <select .value=${bind(this, 'cabin')}>${this.cabins.map(({ name, seats }) => html`<option value=${name}>${name}, ${seats} seats</option>`)}</select>
      </label>`;
  }
}
