import { RECHECK, type Cells } from '../reactivity/cells.js';
import { deliver } from '../reactivity/notifications.js';
import { reporting } from '../reactivity/report.js';
import { soon } from '../reactivity/timers.js';

/** The cells of the objects that may still be under construction. */
const young: Cells[] = [];

/**
 * No code of ours runs when a constructor ends, or when it defines a field. So `look` is called
 * whenever the object is followed or one of its computed getters is read in this tick, and once
 * more afterwards. It marks what it finds changed.
 */
export function whileYoung(cells: Cells, look: () => void): void {
  const earlier = cells[RECHECK];
  cells[RECHECK] = earlier ? (): void => (earlier(), look()) : look;
  if (!earlier && young.push(cells) === 1) soon(lookForTheLastTime);
}

function lookForTheLastTime(): void {
  for (const cells of young.splice(0)) {
    const look = cells[RECHECK]!;
    cells[RECHECK] = undefined;
    reporting(look);
  }
  deliver();
}
