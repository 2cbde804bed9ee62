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
  if (rows.length !== expected.length)
    throw new Error(`${name}: ${rows.length} rows, not ${expected.length}.`);
  expected.forEach(({ origin, destination, delay, gate }, index) => {
    const text = rows[index].textContent;
    if (text !== origin + destination + delay + gate)
      throw new Error(`${name}: row ${index} shows "${text}".`);
  });
}

/** Times an operation, each time until the DOM has followed, and has it checked before any other task can run. */
export async function measure(
  run: (turn: number) => void,
  times: number,
  verify: () => void,
  isWarmUp: boolean,
): Promise<Timing> {
  if (!isWarmUp) {
    (globalThis as unknown as { gc(): void }).gc();
    await nextPaint();
  }
  const start = performance.now();
  for (let turn = 0; turn < times; turn++) {
    run(turn);
    for (let wait = 0; wait < MICROTASKS; wait++) await undefined;
  }
  const script = performance.now() - start;
  verify();
  const verified = performance.now();
  if (!isWarmUp) await nextPaint();
  return { script: script / times, painted: script + performance.now() - verified };
}
