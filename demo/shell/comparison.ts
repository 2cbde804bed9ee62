import { settled } from 'advanced-element';
import { AdvancedDriver } from './advanced-driver.js';
import type { Driver } from './driver.js';
import { LitDriver } from './lit-driver.js';

/** Lit has no promise for a whole tree, but each of a board's four levels takes one microtask. */
const TREE_MICROTASKS = 8;

/** Waits until neither library has anything left to do, whichever board was changed. */
async function quiet(): Promise<void> {
  await settled();
  for (let turn = 0; turn < TREE_MICROTASKS; turn++) await Promise.resolve();
}

/** A two-way binding does its work before the page hears of the edit, and that counts too. */
function timeTyping({ element, meter }: Driver): void {
  let start = 0;
  element.addEventListener('input', () => (start = performance.now()), { capture: true });
  element.addEventListener('flight-change', () => (meter.time += performance.now() - start));
}

/** The two boards. Each action is applied to one and then the other, so that each is timed alone. */
export class Comparison {
  readonly advanced = new AdvancedDriver();
  readonly lit = new LitDriver();
  private readonly order: Driver[];
  private last: Promise<void> = Promise.resolve();

  constructor(isLitFirst: boolean) {
    this.order = isLitFirst ? [this.lit, this.advanced] : [this.advanced, this.lit];
    this.order.forEach(timeTyping);
  }

  /** Resolves when both boards show the result. Actions wait for those before them. */
  apply(action: (driver: Driver) => void): Promise<void> {
    return (this.last = this.last.then(() => this.time(action)).catch(reportError));
  }

  private async time(action: (driver: Driver) => void): Promise<void> {
    // The page's own updates belong to neither board.
    await quiet();
    for (const driver of this.order) {
      const start = performance.now();
      action(driver);
      await quiet();
      driver.meter.time += performance.now() - start;
    }
    // Whoever goes second finds the caches warm, so they take turns.
    this.order.reverse();
  }
}
