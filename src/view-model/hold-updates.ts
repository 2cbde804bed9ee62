import { runtime } from './runtime.js';

/** Async batches that overlap in time, and so reach the DOM together. */
interface Group {
  readonly running: Set<{ maxWait: number }>;
  readonly timers: ReturnType<typeof setTimeout>[];
  release(): void;
}

let current: Group | undefined;

function startGroup(): Group {
  let resolve!: () => void;
  const hold = (runtime.hold = new Promise<void>((settle) => (resolve = settle)));
  const group: Group = {
    running: new Set(),
    timers: [],
    release() {
      group.timers.forEach(clearTimeout);
      if (current === group) current = undefined;
      if (runtime.hold === hold) runtime.hold = undefined;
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
  group.timers.push(
    setTimeout(() => {
      running.delete(member);
      if ([...running].every((other) => other.maxWait <= maxWait)) group.release();
    }, maxWait),
  );
  return () => {
    running.delete(member);
    if (!running.size) group.release();
  };
}
