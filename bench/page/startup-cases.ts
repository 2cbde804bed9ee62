// The first elements of a page, while all code is cold. Each shows three values and has an input.
import { measureAction, nextPaint, weigh } from './measure.js';

export interface Booking {
  name: string;
  gate: string;
  status: string;
  note: string;
}

/** Makes its own state from the data, and puts an element for each booking in the container. */
export type StartupSubject = (container: HTMLElement, bookings: Booking[]) => void;

function check(container: Element, bookings: Booking[]): void {
  const elements = container.firstElementChild!.shadowRoot!.querySelectorAll('booking-row');
  bookings.forEach(({ name, gate, status, note }, index) => {
    const root = elements[index].shadowRoot!;
    const shown = root.textContent + root.querySelector('input')!.value;
    if (shown !== name + gate + status + note) throw new Error(`Element ${index} shows ${shown}.`);
  });
}

/** The script time in milliseconds. For `'heap'`, it weighs the elements instead. */
export async function runStartupCase(
  subject: StartupSubject,
  { rows, operation }: { rows: number; operation: string },
  sampleHeap: () => Promise<void>,
): Promise<Record<string, number>> {
  const container = document.body.appendChild(document.createElement('main'));
  const bookings = Array.from({ length: rows }, (_, index) => ({
    name: `Booking ${index}`,
    gate: `A${index % 40}`,
    status: index % 7 ? 'on time' : 'late',
    note: `${index % 200}`,
  }));
  const create = (): void => subject(container, bookings);
  const verify = (): void => check(container, bookings);
  await nextPaint();
  if (operation === 'heap') return weigh(create, verify, sampleHeap);
  return { [operation]: await measureAction(operation, create, verify) };
}
