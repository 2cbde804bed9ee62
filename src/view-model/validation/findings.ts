import { shared, sharedKey } from '../../reactivity/basics/shared.js';
import type { Subscriber } from '../../reactivity/cell.js';
import { record } from '../../reactivity/record.js';
import { sourcesOf } from '../../reactivity/sources-of.js';
import type { Covers } from '../controls.js';
import type { Finding } from './issues.js';

/** What a host needs of a validation, to make it again on a mirror. */
export interface Findings {
  /** The objects that the schema has read, each with its path. The view model is first. */
  readonly reached: ReadonlyMap<object, string>;
  readonly issues: readonly Finding[];
  /** Whether its schema has ever taken its time. */
  readonly isAsync: boolean;
}

export const FINDINGS: unique symbol = /* @__PURE__ */ sharedKey('findings') as never;

/** The read is tracked. */
export const findingsOf = (validation: object): Findings =>
  (validation as { [FINDINGS]: Findings })[FINDINGS];

/** The validations whose checks are running, and which objects each is about. */
export const pendingValidations = /* @__PURE__ */ shared('pending', new Map<object, Covers>());

/** Each validation, by the cell of its `valid`. */
export const validationsByCell = /* @__PURE__ */ shared(
  'validations',
  new WeakMap<object, { readonly valid: boolean }>(),
);

/** The validations whose `valid` a function reads, itself or through computed values. */
export function validationsReadBy(read: () => unknown): { readonly valid: boolean }[] {
  const reader: Subscriber = { links: undefined, isConnected: false, notify: () => {} };
  record(reader, read);
  return [...sourcesOf(reader)].flatMap((cell) => validationsByCell.get(cell) ?? []);
}
