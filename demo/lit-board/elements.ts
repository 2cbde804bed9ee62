// The same board as Lit's documentation would have it: immutable data down, events up, keyed lists.
import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { metered, meters } from '../board/meter.js';
import { sendEditRequest, sendPassengers } from '../board/row-events.js';
import { airportStyles, listStyles, rowStyles, terminalStyles } from '../board/styles.js';
import { formatTime, passengerTotal, toneOf } from '../data/format.js';
import { MAX_PASSENGERS } from '../data/rules.js';
import type { AirportState, FlightState, TerminalState } from './state.js';

const BoardElement = metered(LitElement, meters.lit);

@customElement('lit-flight-row')
export class LitFlightRow extends BoardElement {
  static override styles = rowStyles;
  @property({ attribute: false }) accessor flight!: FlightState;

  override render(): TemplateResult {
    const { id, time, code, city, gate, status, passengers } = this.flight;
    return html`<div class="row" role="listitem">
      <span class="time">${formatTime(time)}</span>
      <span class="place"><b>${code}</b> ${city}</span>
      <span class="gate">${gate}</span>
      <span class="status" data-tone=${toneOf(status)}>${status}</span>
      <input type="number" min="0" max=${MAX_PASSENGERS} aria-label="Passengers, ${city}"
        .value=${String(passengers ?? '')}
        @input=${(event: Event) => sendPassengers(id, event)} />
      <button aria-label="Edit ${city}" @click=${(event: Event) => sendEditRequest(id, event)}>Edit</button>
    </div>`;
  }
}

@customElement('lit-flight-list')
export class LitFlightList extends BoardElement {
  static override styles = listStyles;
  @property() accessor heading = '';
  @property({ attribute: false }) accessor flights: readonly FlightState[] = [];

  override render(): TemplateResult {
    return html`<h5>${this.heading}</h5>
      <div role="list" aria-label=${this.heading}>${repeat(
        this.flights,
        ({ id }) => id,
        (flight) => html`<lit-flight-row .flight=${flight}></lit-flight-row>`,
      )}</div>`;
  }
}

@customElement('lit-terminal-panel')
export class LitTerminalPanel extends BoardElement {
  static override styles = terminalStyles;
  @property({ attribute: false }) accessor terminal!: TerminalState;

  override render(): TemplateResult {
    const { terminal } = this;
    return html`<header>
        <h4>Terminal ${terminal.name}</h4>
        <p><span class="total">${passengerTotal(terminal)}</span> passengers</p>
      </header>
      <lit-flight-list heading="Departures" .flights=${terminal.departures}></lit-flight-list>
      <lit-flight-list heading="Arrivals" .flights=${terminal.arrivals}></lit-flight-list>`;
  }
}

@customElement('lit-airport-board')
export class LitAirportBoard extends BoardElement {
  static override styles = airportStyles;
  @property({ attribute: false }) accessor airport: AirportState | undefined;

  override render(): TemplateResult {
    const { code, name, terminals = [] } = this.airport ?? {};
    return html`<h3><span class="code">${code}</span> <span class="name">${name}</span></h3>
      ${terminals.map((terminal) => html`<lit-terminal-panel .terminal=${terminal}></lit-terminal-panel>`)}`;
  }
}
