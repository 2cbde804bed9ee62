import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { findCells, itemsCell } from '../../../reactivity/cells.js';
import { COMMAND_OPTIONS } from '../../../view-model/command.js';
import { IS_INTERACTION } from '../../../view-model/interaction.js';
import { IS_SERVICE } from '../../../view-model/objects/data.js';
import { loaderOf } from '../../../view-model/resources/resource-hooks.js';
import { FINDINGS } from '../../../view-model/validation/findings.js';
import type { Kind } from '../../protocol.js';

/** What a value is to a client, if it is more than data. */
export function kindOf(value: unknown): Kind | undefined {
  if (!isObject(value) || !findCells(value) || value instanceof EventTarget) return undefined;
  if (itemsCell(value)) {
    return value instanceof Map ? 'map' : value instanceof Set ? 'set' : 'collection';
  }
  if (COMMAND_OPTIONS in value) return 'command';
  if (loaderOf(value)) return 'resource';
  if (FINDINGS in value) return 'validation';
  if (IS_INTERACTION in value) return 'interaction';
  return IS_SERVICE in value ? undefined : 'object';
}

/** A method, or something like a history of edits, which is of no use without its code. */
export const staysOnHost = (value: unknown): boolean =>
  typeof value === 'function' || (isObject(value) && IS_SERVICE in value && !kindOf(value));

export const hasMembers = (kind: Kind | undefined): boolean =>
  kind === 'collection' || kind === 'set' || kind === 'map';

/** The members of a collection or a set, or a map's keys and values in turn. The read is tracked. */
export function membersOf(container: object): unknown[] {
  if (!(container instanceof Map)) return [...(container as Iterable<unknown>)];
  const members: unknown[] = [];
  container.forEach((value, key) => members.push(key, value));
  return members;
}
