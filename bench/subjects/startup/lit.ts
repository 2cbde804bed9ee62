// Immutable data and a keyed `repeat`. The input only shows its value, and has no listener.
import { html, LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Booking, StartupSubject } from '../../page/startup-cases.js';
import { mount } from '../../page/subject.js';

@customElement('booking-row')
export class BookingRow extends LitElement {
  @property({ attribute: false }) booking!: Booking;

  render(): unknown {
    const { name, gate, status, note } = this.booking;
    return html`<div><span>${name}</span><span>${gate}</span><span>${status}</span><input .value=${note}></div>`;
  }
}

@customElement('booking-list')
export class BookingList extends LitElement {
  @property({ attribute: false }) bookings: Booking[] = [];

  render(): unknown {
    return html`<div>${repeat(
      this.bookings,
      ({ name }) => name,
      (booking) => html`<booking-row .booking=${booking}></booking-row>`,
    )}</div>`;
  }
}

export default ((container, bookings) => {
  mount(container, 'booking-list', { bookings: bookings.map((data) => ({ ...data })) });
}) satisfies StartupSubject;
