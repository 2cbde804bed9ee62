import { isNullish } from '../reactivity/basics/value-kinds.js';
import { isNotifying } from '../reactivity/cells.js';
import { untracked } from '../reactivity/tracking.js';
import { inspect } from './budget.js';
import { askDetectors, detectors } from './change-detectors.js';
import { areEqual } from './immutable-graph.js';
import { isSameSnapshot, referenceTo, takeSnapshot, type Snapshot } from './snapshot.js';

const NAMED_RULES = ['auto', 'reference', 'once', 'shallow', 'deep', 'callback'] as const;

/** When a newly set property renders: by a named rule, by a list of its fields, or by a key. */
export type Detect =
  | (typeof NAMED_RULES)[number]
  | readonly PropertyKey[]
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the property's type is unknown here
  | ((value: any) => unknown);

/** A value as it was when it was rendered. */
export interface Baseline {
  readonly value: unknown;
  readonly snapshot: Snapshot | undefined;
}

/** Refuses a `detect` option that is none of the rules. */
export function assertDetect(detect: unknown, subject: string): void {
  if (typeof detect === 'function' || Array.isArray(detect)) return;
  if (NAMED_RULES.includes(detect as never)) return;
  throw new TypeError(
    `${subject} has detect: ${String(detect)}. Use ${NAMED_RULES.join(', ')}, fields or a function.`,
  );
}

function keySnapshot(detect: Exclude<Detect, string>, value: unknown): Snapshot | undefined {
  if (isNullish(value)) return [value];
  return inspect(() => {
    const key =
      typeof detect === 'function'
        ? detect(value)
        : detect.map((field) => (value as Record<PropertyKey, unknown>)[field]);
    // Another view model is always news, or the element would go on following the old one.
    return takeSnapshot([isNotifying(value) && value, key], Infinity, 'reference');
  });
}

/** Notes what a rule needs to know of a value in order to judge it, or later values against it. */
export function baselineOf(detect: Detect, value: unknown): Baseline {
  let snapshot: Snapshot | undefined;
  if (detect === 'auto') snapshot = takeSnapshot(value, 0);
  else if (isByReference(detect)) snapshot = referenceTo(value);
  else {
    snapshot = untracked(() =>
      typeof detect === 'string'
        ? takeSnapshot(value, detect === 'deep' ? Infinity : 1)
        : keySnapshot(detect, value),
    );
  }
  return { value, snapshot };
}

/** Whether a rule never looks inside a value. */
const isByReference = (detect: Detect): boolean =>
  detect === 'reference' || detect === 'callback' || detect === 'once';

/** Whether a value differs, under a rule, from what was rendered. */
export function hasChanged(detect: Detect, rendered: Baseline, value: unknown): boolean {
  if (detect === 'once' && !isNullish(rendered.value)) return false;
  if (isByReference(detect)) return !Object.is(rendered.value, value);
  const { snapshot } = rendered;
  if (detect === 'auto') {
    const verdict = detectors.size
      ? untracked(() => askDetectors(rendered.value, value))
      : undefined;
    if (verdict !== undefined) return verdict;
    // Equalling what was immutable proves that it is too, which saves a second look at it.
    if (snapshot?.length === 1) return !inspect(() => areEqual(snapshot[0], value));
  }
  return !snapshot || !isSameSnapshot(snapshot, baselineOf(detect, value).snapshot);
}
