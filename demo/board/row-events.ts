import type { FlightChange } from '../data/dataset.js';

const send = (source: Element, type: string, detail: FlightChange): boolean =>
  source.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));

/** Tells the page of a new passenger count. */
export function sendPassengers(id: number, event: Event): void {
  const input = event.composedPath()[0] as HTMLInputElement;
  send(input, 'flight-change', { id, passengers: input.value ? +input.value : null });
}

/** Asks the page to open its editor. */
export const sendEditRequest = (id: number, { target }: Event): boolean =>
  send(target as Element, 'flight-edit', { id });
