import { reporting } from '../../reactivity/basics/report.js';
import { soon } from '../../reactivity/basics/timers.js';
import { RECHECK, type Cells } from '../../reactivity/cells.js';
import { deliver } from '../../reactivity/notifications.js';
import { tracking } from '../../reactivity/tracking.js';

/** The cells of the objects that may still be under construction. */
const young: Cells[] = [];
let lookedAt = 0;

/**
 * No code of ours runs when a constructor ends, or when it defines a field. So `look` is called
 * whenever the object is followed or one of its computed getters is read in this tick, and once
 * more afterwards. It marks what it finds changed.
 */
export function whileYoung(cells: Cells, look: () => void): void {
  const earlier = cells[RECHECK];
  cells[RECHECK] = earlier ? (): void => (earlier(), look()) : look;
  if (earlier) return;
  if (young.push(cells) === 1) soon(lookForTheLastTime);
  tracking.beforeReading = lookAtNewcomers;
}

/** Reading a plain field calls no code of ours either, so each object gets one look before any reading. */
function lookAtNewcomers(): void {
  tracking.beforeReading = undefined;
  while (lookedAt < young.length) young[lookedAt++]![RECHECK]!();
}

function lookForTheLastTime(): void {
  lookedAt = 0;
  for (const cells of young.splice(0)) {
    const look = cells[RECHECK]!;
    cells[RECHECK] = undefined;
    reporting(look);
  }
  deliver();
}
