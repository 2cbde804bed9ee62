import { messageOf } from '../../reactivity/basics/value-kinds.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import { setMembers } from '../../remote/set-members.js';
import { ABSENT, writeField } from '../../view-model/state/write-field.js';
import { kindOf, toTree, valuesOf } from './contents.js';
import { endStartup } from './initial-state.js';
import { isSameTree } from './trees.js';
import { markWritten } from './written-fields.js';

export interface Write {
  readonly object: object;
  readonly name: string;
  readonly value: unknown;
}

/** A listener that answers one write may set another field, whose listener may set a third. */
const MAX_PASSES = 5;

/** Sets a field, and gives the function that sets it back. */
function perform({ object, name, value }: Write): () => void {
  const values = valuesOf(object);
  const before = values.has(name) ? values.get(name) : ABSENT;
  const isFields = ['instance', 'anonymous'].includes(kindOf(object)!);
  const write = (written: unknown): void =>
    isFields ? writeField(object, name, written) : setMembers(object, written as Iterable<unknown>);
  write(value);
  return () => write(before);
}

/** Makes all of some writes, or else none and throws. */
function performAll(writes: Write[]): void {
  const undos: (() => void)[] = [];
  holdNotifications(() => {
    for (const write of writes) {
      try {
        undos.push(perform(write));
      } catch (cause) {
        for (const undo of undos.reverse()) undo();
        throw new Error(`"${write.name}" has refused its value: ${messageOf(cause)}`, { cause });
      }
    }
  });
}

/** Makes some writes, and repeats those that listeners have undone, as one does that clears a city when the country changes. */
export function commit(writes: Write[]): void {
  for (const { object, name } of writes) {
    endStartup(object);
    markWritten(object, name);
  }
  const wanted = new Map(writes.map((write) => [write, toTree(write.value)]));
  const isUndone = (write: Write): boolean =>
    !isSameTree(wanted.get(write)!, toTree(valuesOf(write.object).get(write.name)));
  for (let pass = 0, due = writes; pass < MAX_PASSES && due.length; pass++) {
    performAll(due);
    due = writes.filter(isUndone);
  }
}
