import { unflatten } from 'devalue';
import { assertSize, type StateLimits } from '../../elements/state-limits.js';
import { findCells } from '../../reactivity/cells.js';
import { ObservableCollection } from '../../view-model/collections/observable-collection.js';
import { ObservableMap } from '../../view-model/collections/observable-map.js';
import { ObservableSet } from '../../view-model/collections/observable-set.js';
import { loaderOf } from '../../view-model/resources/resource-hooks.js';
import { resource } from '../../view-model/resources/resource.js';
import { defineReactive } from '../../view-model/objects/reactive-accessor.js';
import { ReactiveObject } from '../../view-model/objects/reactive-object.js';
import { instantiate } from '../../view-model/state/create.js';
import { asAccepted } from '../../view-model/state/edits/served-state.js';
import { writeField } from '../../view-model/state/write-field.js';
import {
  ANONYMOUS,
  COLLECTION,
  FORMAT_VERSION,
  MAP,
  REFERENCE,
  RESOURCE,
  SET,
  type Entries,
  type Envelope,
  type RootState,
} from '../page-format.js';
import { checkDepth } from './check-depth.js';
import { expectOutcomes, readOutcome } from './served-resources.js';
import { classesByName, pageCreation } from './view-model-classes.js';

function create(type: string): object {
  if (type === ANONYMOUS) return new ReactiveObject();
  if (type === COLLECTION) return new ObservableCollection();
  if (type === SET) return new ObservableSet();
  if (type === MAP) return new ObservableMap();
  if (type === RESOURCE) {
    return resource(
      () => undefined,
      () => {},
    );
  }
  const Class = classesByName.get(type);
  if (!Class) throw new Error(`The class "${type}" is unknown. Pass it to registerViewModels().`);
  return instantiate(Class, pageCreation.create);
}

function checked(entries: unknown): Entries {
  const isEntry = (entry: unknown): boolean => Array.isArray(entry) && typeof entry[0] === 'string';
  if (Array.isArray(entries) && entries.every(isEntry)) return entries as Entries;
  throw new Error('A list of properties is damaged.');
}

/** Sets properties through their setters. The one that would set a prototype becomes data, and a resource stays. */
export function assignEntries(target: object, entries: Entries): void {
  for (const [name, value] of entries) {
    if (name === '__proto__') defineReactive(target, name, value);
    else if (loaderOf(value) && loaderOf(Reflect.get(target, name))) continue;
    else (target as Record<string, unknown>)[name] = value;
  }
}

function fill(object: object, type: string, contents: unknown): void {
  if (type === COLLECTION) {
    (object as ObservableCollection<unknown>).replace(contents as unknown[]);
  } else if (type === SET) {
    for (const member of contents as unknown[]) (object as Set<unknown>).add(member);
  } else if (type === MAP) {
    for (const [key, value] of contents as Entries) {
      (object as Map<unknown, unknown>).set(key, value);
    }
  } else if (type === RESOURCE) {
    const outcome = readOutcome(checked(contents));
    if (outcome) loaderOf(object)!.expect(outcome);
  } else if (type === ANONYMOUS) {
    for (const [name, value] of checked(contents)) writeField(object, name, value);
  } else {
    assignEntries(object, checked(contents));
    // What its constructor has set up, such as a validation, may follow a field that was replaced.
    if (findCells(object)) ReactiveObject.prototype.raisePropertyChanged.call(object);
  }
}

/** Rebuilds a root's state from the text of its script, or says why that cannot be done. */
export function readState(text: string, limits: StateLimits): RootState {
  assertSize(text.length, limits, 'Its state');
  const { version, types, data } = (JSON.parse(text) ?? {}) as Partial<Envelope>;
  if (version !== FORMAT_VERSION) {
    throw new Error(
      `Its format version is ${JSON.stringify(version)}, and only ${FORMAT_VERSION} is known.`,
    );
  }
  if (!Array.isArray(types) || !Array.isArray(data)) {
    throw new Error('Its types or its data are missing.');
  }
  checkDepth(data, limits);
  // Every object exists before any is filled in, so they may refer to each other in cycles.
  const created = types.map(create);
  const resolve = ([index]: [number]): object => {
    if (Number.isInteger(index) && created[index]) return created[index];
    throw new Error('A reference leads nowhere.');
  };
  const state = unflatten(data, { [REFERENCE]: resolve }) as RootState & { objects: unknown[] };
  const { properties, loaded, objects, attributes = [], resources = [], identities = [] } = state;
  if (![loaded, resources, identities].every(Array.isArray) || objects?.length !== types.length) {
    throw new Error('Its data is incomplete.');
  }
  asAccepted(() => {
    created.forEach((object, i) => fill(object, types[i]!, objects[i]));
    // An outcome is for its source's value, which may depend on any field, and on other resources.
    const loaders = created.flatMap((object, i) =>
      classesByName.has(types[i]!) ? expectOutcomes(object, objects[i] as Entries) : [],
    );
    for (const loader of loaders) loader.confirm();
  });
  return {
    properties: checked(properties),
    attributes: checked(attributes),
    identities,
    resources: resources.map((entries) => entries && checked(entries)),
    loaded: loaded.map((entries) => entries && checked(entries)),
  };
}
