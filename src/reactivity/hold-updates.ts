import { after } from './basics/timers.js';
import { batches } from './notifications.js';

/** Async batches that overlap in time, and so reach the DOM together. */
interface Group {
  readonly running: Set<{ maxWait: number }>;
  /** Functions that cancel the deadlines. */
  readonly timers: (() => void)[];
  release(): void;
}

let current: Group | undefined;

function startGroup(): Group {
  let resolve!: () => void;
  const hold = (batches.hold = new Promise<void>((settle) => (resolve = settle)));
  const group: Group = {
    running: new Set(),
    timers: [],
    release() {
      for (const cancel of group.timers.splice(0)) cancel();
      if (current === group) current = undefined;
      if (batches.hold === hold) batches.hold = undefined;
      resolve();
    },
  };
  return group;
}

/**
 * Holds DOM updates until the returned function is called. A batch's deadline stands even after
 * it has ended, or a stream of overlapping batches could hold the page for ever; only a running
 * batch that asked for a longer wait outranks it.
 */
export function holdUpdates(maxWait: number): () => void {
  const group = (current ??= startGroup());
  const member = { maxWait };
  const { running } = group;
  running.add(member);
  const expire = (): void => {
    running.delete(member);
    if ([...running].every((other) => other.maxWait <= maxWait)) group.release();
  };
  group.timers.push(after(maxWait, expire));
  return () => {
    running.delete(member);
    if (!running.size) group.release();
  };
}
