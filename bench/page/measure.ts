import type { FlightData } from './subject.js';

/** Times in milliseconds for one operation: until the DOM is current, and until it is painted. */
export interface Timing {
  script: number;
  painted: number;
}

/** Every subject's updates, and the promises they leave behind, are done within this many. */
const MICROTASKS = 12;

export const nextPaint = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    requestAnimationFrame(() => port2.postMessage(0));
  });

function* rowsUnder(node: Element): Generator<Element> {
  for (const child of (node.shadowRoot ?? node).children) {
    if (child.firstElementChild?.localName === 'span') yield child;
    else yield* rowsUnder(child);
  }
}

/** Throws unless the container shows exactly these flights. */
export function check(container: Element, expected: FlightData[], name: string): void {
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

/** Throws unless each row is laid out below the one before it. It forces a layout, so time it apart. */
export function checkLayout(container: Element, name: string): void {
  let previous = -Infinity;
  [...rowsUnder(container)].forEach((row, index) => {
    const { top } = row.getBoundingClientRect();
    if (top <= previous) throw new Error(`${name}: row ${index} is out of place on the screen.`);
    previous = top;
  });
}

/** Repeats stop after this long, so that a very slow subject does not hold up the run. */
const BUDGET = 1500;

/**
 * Times an operation, each turn until the DOM has followed. `verify` is told how many turns there
 * were, and runs before any other task can.
 */
export async function measure(
  run: (turn: number) => void,
  times: number,
  verify: (turns: number) => void,
  isWarmUp: boolean,
): Promise<Timing> {
  await new Promise((resolve) => setTimeout(resolve));
  if (!isWarmUp) {
    (globalThis as unknown as { gc(): void }).gc();
    await nextPaint();
  }
  const start = performance.now();
  let turns = 0;
  while (turns < times && performance.now() - start < (isWarmUp ? BUDGET / 10 : BUDGET)) {
    run(turns++);
    for (let wait = 0; wait < MICROTASKS; wait++) await undefined;
  }
  const script = (performance.now() - start) / turns;
  verify(turns);
  const verified = performance.now();
  if (!isWarmUp) await nextPaint();
  return { script, painted: script + performance.now() - verified };
}
