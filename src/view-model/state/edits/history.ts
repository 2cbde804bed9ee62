import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { afterTickOrGesture } from './gestures.js';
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

/** The steps that can be undone and redone. The changes of one tick, or of one gesture, are one step. */
export class History {
  private done: Change[][] = [];
  private undone: Change[][] = [];
  /** The changes of the step in progress. */
  private open: Change[] = [];
  private isEnding = false;

  constructor(
    private readonly limit: number,
    private readonly onEnd: () => void,
  ) {}

  get canUndo(): boolean {
    return this.limit > 0 && this.open.length + this.done.length > 0;
  }

  get canRedo(): boolean {
    return !this.open.length && this.undone.length > 0;
  }

  add(change: Change): void {
    change.watched.hasHistory = true;
    this.open.push(change);
    this.endSoon();
  }

  /** Has `onEnd` called when the step in progress is over. */
  endSoon(): void {
    if (this.isEnding) return;
    this.isEnding = true;
    afterTickOrGesture(() => {
      this.isEnding = false;
      this.onEnd();
    });
  }

  /** The step that would be replayed. */
  next(direction: 'undo' | 'redo'): Change[] | undefined {
    return (direction === 'undo' ? this.done : this.undone).at(-1);
  }

  /** Drops the changes to a list whose positions no longer hold. */
  forget(watched: Watched): void {
    if (!watched.hasHistory) return;
    watched.hasHistory = false;
    const others = (step: Change[]): Change[] => step.filter((one) => one.watched !== watched);
    this.open = others(this.open);
    this.done = this.done.map(others).filter(({ length }) => length);
    this.undone = this.undone.map(others).filter(({ length }) => length);
  }

  clear(): void {
    this.open = [];
    this.done = [];
    this.undone = [];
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
