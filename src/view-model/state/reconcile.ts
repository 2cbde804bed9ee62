import { assertFunction } from '../../reactivity/basics/assertions.js';
import { isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../reactivity/cells.js';
import { holdNotifications } from '../../reactivity/notifications.js';
import { untracked } from '../../reactivity/tracking.js';
import { logValues } from '../objects/log-values.js';
import { ReactiveObject } from '../objects/reactive-object.js';
import type { Create } from './create.js';
import { Plan } from './plan.js';

/** Options of {@link reconcile}. */
export interface ReconcileOptions {
  /** The field that identifies the members of a list. Default `'id'`. Those without it go by position. */
  key?: string;
  /** Makes each new instance of a class, in place of `new Class()`, and so can give it its services. */
  create?: Create | undefined;
}

/**
 * Writes data over a view model in one batch, and returns the view model. Only what differs notifies,
 * and members keep their instances. New objects are made by their owner's `static types`, or else
 * as `toViewModel` would. Data of the wrong shape is an error with its path, and changes nothing.
 *
 * @example
 * class Trip extends ReactiveObject {
 *   static types = { legs: Leg, departs: Date };
 *   @reactive accessor legs = new ObservableCollection<Leg>();
 *   @reactive accessor departs = new Date();
 * }
 * const trip = reconcile(new Trip(), JSON.parse(saved));
 */
export function reconcile<T extends object>(
  target: T,
  data: unknown,
  { key = 'id', create }: ReconcileOptions = {},
): T {
  if (!isObject(target) || Array.isArray(target)) {
    throw new TypeError(`reconcile() needs a view model or a collection, not ${typeName(target)}.`);
  }
  if (typeof key !== 'string') {
    throw new TypeError(
      `The key of reconcile() must be the name of a field, not ${typeName(key)}.`,
    );
  }
  if (create !== undefined) assertFunction(create, 'The create of reconcile()');
  logValues(ReactiveObject.prototype);
  untracked(() => {
    const { writes } = new Plan(unwrap(target), data, key, create);
    const undos: (() => void)[] = [];
    holdNotifications(() => {
      try {
        for (const write of writes) undos.push(write());
      } catch (error) {
        // A setter has refused its value.
        for (const undo of undos.reverse()) undo();
        throw error;
      }
    });
  });
  return target;
}
