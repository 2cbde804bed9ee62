import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { soon } from '../../../reactivity/basics/timers.js';
import type { Change, Watched } from './watched.js';

type Fields = Map<unknown, { before: unknown; after: unknown }>;

/** Whether every field in a step has ended as it began. */
function cancelsOut(step: Change[]): boolean {
  const fields = new Map<Watched, Fields>();
  for (const { watched, field } of step) {
    if (!field) return false;
    const ofObject = getOrAdd(fields, watched, (): Fields => new Map());
    getOrAdd(ofObject, field.key, () => ({ ...field })).after = field.after;
  }
  return [...fields.values()].every((one) =>
    [...one.values()].every(({ before, after }) => Object.is(before, after)),
  );
}

export function takeBack(changes: Change[]): void {
  for (const change of changes.toReversed()) change.undo();
  for (const { watched } of changes) watched.finishReplay();
}

/** The steps that can be undone and redone. The changes of one tick are one step. */
export class History {
  readonly done: Change[][] = [];
  readonly undone: Change[][] = [];
  /** The changes of this tick. */
  open: Change[] = [];

  constructor(
    private readonly limit: number,
    private readonly onClosed: () => void,
  ) {}

  get canUndo(): boolean {
    return this.limit > 0 && this.open.length + this.done.length > 0;
  }

  get canRedo(): boolean {
    return !this.open.length && this.undone.length > 0;
  }

  add(change: Change): void {
    if (this.open.push(change) === 1) soon(() => (this.close(), this.onClosed()));
  }

  /** Ends the step in progress. */
  close(): void {
    const step = this.open;
    this.open = [];
    if (cancelsOut(step)) return;
    this.undone.length = 0;
    if (this.done.push(step) > this.limit) this.done.shift();
  }

  undo(): void {
    const step = this.done.pop();
    if (step) this.undone.push(step);
    takeBack(step ?? []);
  }

  redo(): void {
    const step = this.undone.pop();
    if (step) this.done.push(step);
    for (const change of step ?? []) change.redo();
    for (const { watched } of step ?? []) watched.finishReplay();
  }
}
