/** One flight of the demo's data. A row shows all but `id`, the gate through an object of its own. */
export interface FlightData {
  id: number;
  origin: string;
  destination: string;
  delay: number;
  gate: string;
}

/** An element for each row, or all rows in one element. */
export type Shape = 'elements' | 'inline';

/** A list of flights in the page. Its methods change the state; the DOM may follow in microtasks. */
export interface Board {
  setDelay(index: number, delay: number): void;
  addToEveryDelay(minutes: number): void;
  replaceEveryGate(name: string): void;
  append(flight: FlightData): void;
  remove(index: number): void;
  swap(a: number, b: number): void;
  sortByDelay(): void;
  clear(): void;
}

export interface Subject {
  /** Makes the view models and the elements, and puts them in the container. */
  create(container: HTMLElement, flights: FlightData[], shape: Shape): Board;
  /** Updates the DOM now, for a library that would otherwise wait for a frame. */
  flush?(): void;
}

export const byDelay = (a: { delay: number }, b: { delay: number }): number => a.delay - b.delay;

/** A copy of a list with two members exchanged. */
export const swapped = <T>(list: readonly T[], a: number, b: number): T[] =>
  list.with(a, list[b]).with(b, list[a]);

/** Puts an element with some properties in a container. */
export function mount<T extends object>(
  container: HTMLElement,
  tag: string,
  properties: T,
): HTMLElement & T {
  return container.appendChild(Object.assign(document.createElement(tag), properties));
}
