import { messageOf } from '../../reactivity/basics/value-kinds.js';
import { ObservableCollection } from '../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../view-model/collections/observable-set.js';
import { ReactiveObject } from '../../view-model/objects/reactive-object.js';
import { instantiate, type Create } from '../../view-model/state/create.js';
import type { Type } from '../../view-model/state/declared-types.js';
import { valuesOf } from './contents.js';
import { declaredAt, hasRun } from './declarations.js';
import type { SavedObject } from './snapshot.js';

const LIBRARY_CLASSES: Record<string, new () => object> = {
  [ObservableCollection.name]: ObservableCollection,
  [ObservableMap.name]: ObservableMap,
  [ObservableSet.name]: ObservableSet,
};

/** Whether a module that is needed to make an object has yet to run. */
export const canBeMadeLater = ({ typeAddress, createAddress }: SavedObject): boolean =>
  [typeAddress, createAddress].some((address) => address !== undefined && !hasRun(address));

/** Whether each argument that the constructor has missed has left a field empty, which the saved state fills. */
function isCompleteWithoutArguments(type: Type, made: object, { fields }: SavedObject): boolean {
  const filled = [...valuesOf(made)].filter(([name, value]) => {
    const tree = fields.get(name)?.value;
    return value === undefined && tree !== undefined && tree.kind !== 'opaque';
  });
  return filled.length >= type.length;
}

/** Makes an empty object of the class of one that the application made after it had started. */
export function makeAgain(saved: SavedObject): object {
  const { kind, type: name, typeAddress, createAddress } = saved;
  if (kind === 'anonymous') return new ReactiveObject();
  if (typeAddress === undefined) {
    if (Object.hasOwn(LIBRARY_CLASSES, name)) return new LIBRARY_CLASSES[name]!();
    throw new Error(`A ${name} cannot be made again, since no module of yours declares its class.`);
  }
  const type = declaredAt(typeAddress) as Type | undefined;
  if (typeof type !== 'function') throw new Error(`The class ${name} has gone.`);
  const create = createAddress ? (declaredAt(createAddress) as Create | undefined) : undefined;
  let made: object;
  try {
    made = instantiate(type, create);
  } catch (cause) {
    throw new Error(`A ${name} could not be made again: ${messageOf(cause)}`, { cause });
  }
  if (create || isCompleteWithoutArguments(type, made, saved)) return made;
  throw new Error(`A ${name} cannot be made again without its constructor's arguments.`);
}
