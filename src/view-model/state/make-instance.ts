import { messageOf } from '../../reactivity/basics/value-kinds.js';
import { findCells, isSilent } from '../../reactivity/cells.js';
import { ReactiveObject } from '../objects/reactive-object.js';
import { refusal, type DataPlace } from './check-data.js';
import { instantiate, type Create } from './create.js';
import { classOf, isTextType, type Type } from './declared-types.js';
import { lacksArguments } from './entities.js';
import { isOpaqueTo, needsInstance } from './value-objects.js';
import { isAnonymous } from './write-field.js';

/** Whether a value is an instance that announces nothing, other than a date or the like. */
export const isPlainInstance = (value: unknown): value is object =>
  isSilent(value) && !isTextType((value as object).constructor);

/** Makes the object that some data is to be written over: of a given class, or else of its predecessor's. */
export function makeInstance(
  type: Type | undefined,
  predecessor: unknown,
  { data, parent, key }: Omit<DataPlace, 'depth'>,
  create: Create | undefined,
): object {
  const isViewModel = !!findCells(predecessor) && !isAnonymous(predecessor as object);
  const own =
    isViewModel || isPlainInstance(predecessor) ? classOf(predecessor as object) : undefined;
  let made: object;
  try {
    const chosen = type ?? own;
    made = chosen ? instantiate(chosen, create) : new ReactiveObject();
  } catch (error) {
    throw refusal(parent, key, `could not be constructed: ${messageOf(error)}`);
  }
  const isIncomplete =
    !type && !create && isViewModel && lacksArguments(made, predecessor as object, data);
  if (isIncomplete || isOpaqueTo(made, data)) throw needsInstance(parent!, key, made);
  return made;
}
