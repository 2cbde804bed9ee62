import { isSameSnapshot } from '../../change-detection/snapshot.js';
import { after, soon } from '../../reactivity/basics/timers.js';
import type { Cell } from '../../reactivity/cell.js';
import { anyCell, findCells } from '../../reactivity/cells.js';
import { untracked } from '../../reactivity/tracking.js';
import { afterRound } from '../../scheduling/queue.js';
import { ANSWERED, SLOW_CHECKS } from '../../view-model/command.js';
import { listen } from '../../view-model/objects/listen.js';
import { pendingValidations, validationsReadBy } from '../../view-model/validation/findings.js';
import { controlsIn } from '../page-controls.js';
import { unhidden } from '../unhidden.js';
import { objectsOf } from './progress.js';

/** As much of a command, or of the mirror of one, as matters here. */
export interface Guarded {
  readonly canExecute: boolean;
  readonly [ANSWERED]?: Promise<unknown> | undefined;
  readonly [SLOW_CHECKS]?: object[];
}

/** Where a submission goes: a form, a command, or both. */
export interface Destination {
  readonly form: HTMLFormElement | undefined;
  readonly command: Guarded | null | undefined;
}

/** For each form, or each button that has none, what cancels the submission that is being held. */
const held = new WeakMap<Element, AbortController>();

const nextChange = (cell: Cell): Promise<void> =>
  new Promise((resolve) => {
    const stop = listen(cell, () => (stop(), resolve()));
  });

/** The validations of the objects that a form is bound through, and those that a command asks. */
function checksOf({ form, command }: Destination): unknown[] {
  const checks: unknown[] = [...(command?.[SLOW_CHECKS] ?? [])];
  if (!pendingValidations.size) return checks;
  const objects = [...objectsOf(form ? controlsIn(form) : [])];
  for (const [validation, covers] of pendingValidations) {
    if (objects.some(covers)) checks.push(validation);
  }
  return [...checks, ...validationsReadBy(() => command?.canExecute)];
}

/** If a submission would be judged by old news: a promise that resolves when there is some that is newer. */
function awaitedBy(destination: Destination): Promise<unknown> | undefined {
  const { form, command } = destination;
  const checks = checksOf(destination) as ({ pending: boolean } | undefined)[];
  const pending = checks.find((check) => check?.pending);
  if (pending) return nextChange(anyCell(findCells(pending)!));
  // A host hears of writes before the call that follows them, so one that seems fit to run can go.
  const isFit =
    command?.canExecute &&
    !command[SLOW_CHECKS]?.length &&
    (!form || unhidden(form).matches(':valid'));
  return isFit ? undefined : command?.[ANSWERED];
}

/** Drops the submission that is being held for a form or a button, if there is one. */
export function cancelHeld(key: Element): void {
  // The default reason has a stack trace, which would keep the form's record alive.
  held.get(key)?.abort('cancelled');
  held.delete(key);
}

/** Gives the test of whether a form still has the data that it has now, and has not been closed. */
function watchForm({ form, command }: Destination): () => boolean {
  if (!form) return () => true;
  const controls = controlsIn(form);
  const [owners, models] = [objectsOf(controls), controls.map(({ snapshot }) => snapshot)];
  const wasVisible = unhidden(form).checkVisibility?.();
  // A host may tidy a value in its answer.
  const isHosted = !!command?.[SLOW_CHECKS];
  return () => {
    for (const control of controls) control.catchUp();
    const now = objectsOf(controlsIn(form));
    return (
      unhidden(form).checkVisibility?.() === wasVisible &&
      [...owners].every((owner) => now.has(owner)) &&
      controls.every(
        ({ snapshot }, index) =>
          isHosted || snapshot === models[index] || isSameSnapshot(snapshot, models[index]),
      )
    );
  };
}

/**
 * Holds a submission while a check is pending, or a host has yet to answer a write, and then has it made
 * again. Returns whether it did. A change to the form's data, or a newer submission, cancels it.
 */
export function holdSubmission(key: Element, destination: Destination, again: () => void): boolean {
  const waitFor = (): Promise<unknown> | undefined => untracked(() => awaitedBy(destination));
  let awaited = waitFor();
  if (!awaited) return false;
  cancelHeld(key);
  const holding = new AbortController();
  const { signal } = holding;
  const isUnchanged = watchForm(destination);
  held.set(key, holding);
  for (const type of ['input', 'reset']) {
    unhidden(destination.form ?? key.getRootNode()).addEventListener(type, () => cancelHeld(key), {
      signal,
      capture: true,
    });
  }
  void (async (): Promise<void> => {
    for (; awaited && !signal.aborted; awaited = waitFor()) {
      await awaited;
      // By then its buttons, custom ones too, have been enabled.
      await new Promise<void>((resolve) => afterRound(() => after(0, resolve)));
    }
    if (signal.aborted) return;
    cancelHeld(key);
    if (unhidden(key).isConnected && isUnchanged()) soon(again);
  })();
  return true;
}
