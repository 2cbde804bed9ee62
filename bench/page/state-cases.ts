// Writing fresh data with one changed value over all the flights, and one edit while all are tracked.
import { measure, nearestRank, nextPaint, type Timing } from './measure.js';
import type { FlightData } from './subject.js';

export interface StateSubject {
  reconcile(data: FlightData[]): void;
  /** Begins to track edits. Gives a function that makes one, and one that undoes and counts them all. */
  track?(): { edit(delay: number): void; undoAll(): number };
}

/** Shows each flight in a paragraph that ends with its delay. */
export type CreateStateSubject = (container: HTMLElement, data: FlightData[]) => StateSubject;

const RECONCILES = 9;
const EDITS = 2001;
/** One pass takes a few milliseconds, so a compilation or a collection that falls in it doubles it. */
const EDIT_PASSES = 15;

export const stateCases =
  (create: CreateStateSubject) =>
  async (
    all: FlightData[],
    { rows, isWarmUp }: { rows: number; isWarmUp: boolean },
  ): Promise<Record<string, Timing | number>> => {
    const text = JSON.stringify(all.slice(0, rows));
    const container = document.body.appendChild(document.createElement('div'));
    const subject = create(container, JSON.parse(text));
    await nextPaint();
    const middle = rows >> 1;
    // As from a server, each answer shares no object with the last.
    const answers = Array.from({ length: RECONCILES }, (_, turn) => {
      const data: FlightData[] = JSON.parse(text);
      data[middle] = { ...data[middle], delay: 9000 + turn };
      return data;
    });
    let writes = 0;
    const observer = new MutationObserver(({ length }) => (writes += length));
    observer.observe(container, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    });
    const verify = (turns: number): void => {
      const row = container.querySelectorAll('p')[middle];
      const isShown = row.textContent.endsWith(`${8999 + turns}`);
      if (!isShown || writes !== turns) {
        throw new Error(`reconcile: ${writes} DOM writes in ${turns} turns.`);
      }
    };
    const timings: Record<string, Timing | number> = {
      reconcile: await measure(
        'reconcile',
        (turn) => subject.reconcile(answers[turn]),
        RECONCILES,
        verify,
        isWarmUp,
      ),
    };
    observer.disconnect();
    const tracked = subject.track?.();
    if (tracked) {
      const verifyEdits = (turns: number): void => {
        if (tracked.undoAll() !== turns) throw new Error('tracked edit: an edit was not recorded.');
      };
      const edit = (turn: number): void => tracked.edit(9000 + turn);
      const passes: number[] = [];
      for (let pass = 0; pass < EDIT_PASSES; pass++) {
        passes.push((await measure('tracked edit', edit, EDITS, verifyEdits, isWarmUp)).script);
      }
      timings['tracked edit'] = nearestRank(passes, 0.5);
    }
    container.remove();
    return timings;
  };
