import {
  AdvancedElement,
  each,
  from,
  ObservableCollection,
  reactive,
  ReactiveObject,
} from 'advanced-element';
import { html } from 'lit';
import type { Booking, StartupSubject } from '../../page/startup-cases.js';
import { mount } from '../../page/subject.js';

export class BookingModel extends ReactiveObject {
  @reactive accessor name: string;
  @reactive accessor gate: string;
  @reactive accessor status: string;
  @reactive accessor note: string;
  constructor({ name, gate, status, note }: Booking) {
    super();
    this.name = name;
    this.gate = gate;
    this.status = status;
    this.note = note;
  }
}

/** This library, with an input whose value is bound in one of two ways. */
export function advancedSubject(valueOf: (booking: BookingModel) => unknown): StartupSubject {
  customElements.define(
    'booking-row',
    class extends AdvancedElement<BookingModel> {
      render(): unknown {
        const booking = this.viewModel!;
        return html`<div><span>${from(booking, 'name')}</span><span>${from(booking, 'gate')}</span><span>${from(booking, 'status')}</span><input .value=${valueOf(booking)}></div>`;
      }
    },
  );
  customElements.define(
    'booking-list',
    class extends AdvancedElement<ObservableCollection<BookingModel>> {
      render(): unknown {
        return html`<div>${each(this.viewModel, (booking) => html`<booking-row .viewModel=${booking}></booking-row>`)}</div>`;
      }
    },
  );
  return (container, bookings) => {
    const viewModel = new ObservableCollection(bookings.map((data) => new BookingModel(data)));
    mount(container, 'booking-list', { viewModel });
  };
}
