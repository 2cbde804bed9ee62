import { AdvancedElement, bind, each, from, type ObservableCollection } from 'advanced-element';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { formatTime, passengerTotal, toneOf } from '../data/format.js';
import { MAX_PASSENGERS } from '../data/rules.js';
import { metered, meters } from './meter.js';
import { sendEditRequest } from './row-events.js';
import { airportStyles, listStyles, rowStyles, terminalStyles } from './styles.js';
import type { Airport, Terminal } from './view-models/airport.js';
import type { Flight } from './view-models/flight.js';

const BoardElement = metered(AdvancedElement, meters.advanced);

/**
 * One flight.
 * @attr view-model - The flight, as JSON.
 * @fires flight-edit - The Edit button was pressed. `detail` has `id`.
 */
@customElement('flight-row')
export class FlightRow extends BoardElement<Flight> {
  static override styles = rowStyles;

  override render(): TemplateResult | typeof nothing {
    const flight = this.viewModel;
    if (!flight) return nothing;
    // What never changes needs no binding.
    const { id, time, code, city } = flight;
    return html`<div class="row" role="listitem">
      <span class="time">${formatTime(time)}</span>
      <span class="place"><b>${code}</b> ${city}</span>
      <span class="gate">${from(flight, 'gate.name')}</span>
      <span class="status" data-tone=${from(flight, (f) => toneOf(f.status))}>${from(flight, 'status')}</span>
      <input type="number" min="0" max=${MAX_PASSENGERS} aria-label="Passengers, ${city}"
        .value=${bind(flight, 'passengers')} />
      <button aria-label="Edit ${city}" @click=${(event: Event) => sendEditRequest(id, event)}>Edit</button>
    </div>`;
  }
}

/**
 * A terminal's departures or arrivals.
 * @attr view-model - The flights, as a JSON array.
 */
@customElement('flight-list')
export class FlightList extends BoardElement<ObservableCollection<Flight>> {
  static override styles = listStyles;

  /** The list's heading. */
  @property() accessor heading = '';

  override render(): TemplateResult {
    return html`<h5>${this.heading}</h5>
      <div role="list" aria-label=${this.heading}>${each(this.viewModel, (flight) => html`<flight-row .viewModel=${flight}></flight-row>`)}</div>`;
  }
}

/**
 * A terminal, with the total of its passengers.
 * @attr view-model - The terminal, as JSON.
 */
@customElement('terminal-panel')
export class TerminalPanel extends BoardElement<Terminal> {
  static override styles = terminalStyles;

  override render(): TemplateResult {
    const terminal = this.viewModel;
    return html`<header>
        <h4>Terminal ${from(terminal, 'name')}</h4>
        <p><span class="total">${from(terminal, passengerTotal)}</span> passengers</p>
      </header>
      <flight-list heading="Departures" .viewModel=${terminal?.departures}></flight-list>
      <flight-list heading="Arrivals" .viewModel=${terminal?.arrivals}></flight-list>`;
  }
}

/**
 * An airport's board.
 * @attr view-model - The airport, as JSON.
 */
@customElement('airport-board')
export class AirportBoard extends BoardElement<Airport> {
  static override styles = airportStyles;

  override render(): TemplateResult {
    const airport = this.viewModel;
    return html`<h3><span class="code">${from(airport, 'code')}</span> <span class="name">${from(airport, 'name')}</span></h3>
      ${each(airport?.terminals, (terminal) => html`<terminal-panel .viewModel=${terminal}></terminal-panel>`)}`;
  }
}
