import type { FlightData } from './subject.js';

export function* rowsUnder(node: Element): Generator<Element> {
  for (const child of (node.shadowRoot ?? node).children) {
    if (child.firstElementChild?.localName === 'span') yield child;
    else yield* rowsUnder(child);
  }
}

/** Throws unless the container shows exactly these flights. */
export function checkFlights(container: Element, expected: FlightData[], name: string): void {
  const rows = [...rowsUnder(container)];
  if (rows.length !== expected.length) {
    throw new Error(`${name}: ${rows.length} rows, not ${expected.length}.`);
  }
  expected.forEach(({ origin, destination, delay, gate }, index) => {
    const text = rows[index].textContent;
    if (text !== origin + destination + delay + gate) {
      throw new Error(`${name}: row ${index} shows "${text}".`);
    }
  });
}
