import { settled } from 'advanced-element';
import type { LitElement } from 'lit';
import { AirportBoard } from '../board/elements.js';
import { meters, type Meter } from '../board/meter.js';
import { Airport } from '../board/view-models.js';
import type { AirportState } from '../data/board-state.js';
import { LitAirportBoard } from '../lit-board/elements.js';

async function time(meter: Meter, show: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  await show();
  meter.time += performance.now() - start;
}

/** Lit has no promise for a whole tree, but each of a board's four levels takes one microtask. */
async function treeComplete(board: LitElement): Promise<void> {
  await board.updateComplete;
  for (let level = 0; level < 8; level++) await Promise.resolve();
}

/** The two boards. Each state is given to one and then the other, so that each is timed alone. */
export class Comparison {
  readonly advanced = new AirportBoard();
  readonly lit = new LitAirportBoard();
  private turns = 0;

  /** With `isNewGraph`, both start again from objects that they have never seen. */
  async show(state: AirportState, isNewGraph: boolean): Promise<void> {
    const { advanced, lit } = this;
    const steps = [
      () =>
        time(meters.advanced, () => {
          advanced.viewModel = (isNewGraph ? new Airport() : advanced.viewModel!).update(state);
          return settled();
        }),
      () =>
        time(meters.lit, () => {
          lit.airport = state;
          return treeComplete(lit);
        }),
    ];
    // Whoever goes second finds the caches warm, so they take turns.
    for (const step of this.turns++ % 2 ? steps.reverse() : steps) await step();
  }
}
