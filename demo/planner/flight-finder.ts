import '@lit-labs/virtualizer';
import { AdvancedElement, bind, from } from 'advanced-element';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { controlStyles } from '../shell/control-styles.js';
import type { Finder, FoundFlight } from './finder.js';

@customElement('flight-finder')
export class FlightFinder extends AdvancedElement<Finder> {
  static override styles = [
    controlStyles,
    css`
      :host { display: grid; gap: 10px; }
      header { display: flex; gap: 12px; align-items: center; justify-content: space-between; font-size: 14px; }
      lit-virtualizer { height: min(60vh, 560px); border: 1px solid light-dark(#dde1e7, #2b323d); border-radius: 8px; }
      lit-virtualizer[aria-busy='true'] { opacity: 0.6; }
      label.check { box-sizing: border-box; width: 100%; gap: 10px; padding: 0 10px; font-variant-numeric: tabular-nums; }
      label.check:has(:checked) { background: light-dark(#fdf3c8, #3a3415); }
      .route { flex: 1; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
      small { color: light-dark(#5b6472, #9aa4b2); }
    `,
  ];

  override render(): TemplateResult {
    const finder = this.viewModel!;
    const { flights } = finder;
    // The virtualizer calls this, so what changes has to be in a binding.
    const row = (flight: FoundFlight): TemplateResult => html`<label class="check">
      <input type="checkbox" .checked=${from(() => finder.selected.has(flight.id))} @change=${() => finder.toggle(flight)} />
      <span class="route">${flight.route}</span><small>${flight.date}</small>
    </label>`;
    return html`<label>Cities or airport codes
        <input type="search" placeholder="chicago lax" .value=${bind(finder, 'query')} />
      </label>
      <header><span role="status">${from(() => this.status())}</span><slot></slot></header>
      <lit-virtualizer scroller aria-busy=${from(flights, 'loading')} .items=${from(() => flights.value ?? [])}
        .keyFunction=${({ id }: FoundFlight) => id} .renderItem=${row}></lit-virtualizer>`;
  }

  private status(): unknown {
    const { value, error, reload } = this.viewModel!.flights;
    if (error) return html`The search failed. <button @click=${reload}>Try again</button>`;
    return value
      ? `${value.length.toLocaleString('en-US')} ${value.length === 1 ? 'flight' : 'flights'}`
      : 'Loading…';
  }
}
