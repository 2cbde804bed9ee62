import {
  isSameSnapshot,
  referenceTo,
  takeSnapshot,
  type Snapshot,
} from '../change-detection/snapshot.js';
import { isObject } from '../reactivity/basics/value-kinds.js';
import { checkedControl } from './controls/checked-control.js';
import type { BoundField } from './controls/bound-field.js';
import { isList } from './controls/model-values.js';
import { openControl } from './controls/open-control.js';
import type { ModelReading } from './model-reading.js';

/** The model at one moment, as one control sees it. */
export interface ModelState {
  readonly reading: ModelReading;
  /** The view that stands for it. */
  readonly wanted: unknown;
  /** All of it that concerns the control. */
  readonly snapshot: Snapshot | undefined;
}

export function modelStateFor(field: BoundField, reading: ModelReading): ModelState {
  const { owner, key, model } = reading;
  const wanted = field.control.toView(field, model);
  // What the rest of a group does is no news to a box.
  const isBox = field.control === checkedControl || field.control === openControl;
  const essence = isBox ? wanted : isList(model) ? [...model] : model;
  const contents = isObject(essence)
    ? takeSnapshot([key, essence], 2, 'reference')
    : [key, essence];
  return { reading, wanted, snapshot: contents && referenceTo(owner).concat(contents) };
}

export const hasChanged = (before: ModelState, now: ModelState): boolean =>
  !isSameSnapshot(before.snapshot, now.snapshot) || now.reading.wasRaisedSince(before.reading);
