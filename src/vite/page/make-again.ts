import { messageOf } from '../../reactivity/basics/value-kinds.js';
import { ObservableCollection } from '../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../view-model/collections/observable-set.js';
import { ReactiveObject } from '../../view-model/objects/reactive-object.js';
import { creators, instantiate, type Create } from '../../view-model/state/create.js';
import { classOf, type Type } from '../../view-model/state/declared-types.js';
import { constructorCallOf } from './constructor-arguments.js';
import { toTree } from './contents.js';
import { declaredAt, hasRun, type DeclaredPlace, type DeclaredPlaces } from './declarations.js';
import type { TreeWriter } from './plain-data.js';
import type { Construction, SavedObject, Tree } from './snapshot.js';

const LIBRARY_CLASSES: Record<string, new () => object> = {
  [ObservableCollection.name]: ObservableCollection,
  [ObservableMap.name]: ObservableMap,
  [ObservableSet.name]: ObservableSet,
};

const isPlace = (value: Tree | DeclaredPlace | undefined): value is DeclaredPlace =>
  !!value && 'address' in value;

/** Says how an object was made. An argument that a module declares, as it does a service, goes by its place. */
export function constructionOf(
  object: object,
  places: DeclaredPlaces,
  writer: TreeWriter,
): Construction | undefined {
  const type = places.get(classOf(object));
  const { values, parameters } = constructorCallOf(object);
  return (
    type && {
      type,
      create: places.get(creators.get(object)),
      parameters,
      arguments: values.map((value) => places.get(value) ?? writer.write(toTree(value))),
    }
  );
}

/** Whether a module that is needed to make an object has yet to run. */
export const canBeMadeLater = ({ construction: how }: SavedObject): boolean =>
  !!how && ![how.type, how.create, ...how.arguments].filter(isPlace).every(hasRun);

function construct(how: Construction, valueOf: (tree: Tree) => unknown): object {
  const type = declaredAt(how.type) as Type | undefined;
  if (typeof type !== 'function') throw new Error('Its class has gone.');
  const create = how.create && (declaredAt(how.create) as Create | undefined);
  if (create) return instantiate(type, create);
  const values = how.arguments.map((argument) => {
    if (!isPlace(argument)) return valueOf(argument);
    const value = declaredAt(argument);
    if (value === undefined) throw new Error(`Its argument ${argument.address} has gone.`);
    return value;
  });
  const made = new type(...values);
  const { parameters } = constructorCallOf(made);
  const hasMoved = how.parameters.some(
    (name, index) => ![-1, index].includes(parameters.indexOf(name)),
  );
  if (hasMoved || type.length > Math.max(values.length, how.parameters.length)) {
    throw new Error("Its constructor's parameters have changed.");
  }
  return made;
}

/** Makes an object as the application made the saved one. `valueOf` gives an argument, or throws. */
export function makeAgain(saved: SavedObject, valueOf: (tree: Tree) => unknown): object {
  const { kind, type: name, construction } = saved;
  if (kind === 'anonymous') return new ReactiveObject();
  try {
    if (construction) return construct(construction, valueOf);
    if (Object.hasOwn(LIBRARY_CLASSES, name)) return new LIBRARY_CLASSES[name]!();
    throw new Error('Declare its class at the top level of a module.');
  } catch (cause) {
    throw new Error(`An instance of ${name} could not be made again. ${messageOf(cause)}`, {
      cause,
    });
  }
}
