import { PREPARE } from './cells-of.js';
import { checkFieldsLater } from './hidden-fields.js';
import { logValues } from './log-values.js';
import { reactiveValues } from './reactive-object.js';
import { DATA, describeData } from './shown-data.js';

const DATA_DESCRIPTOR = /* @__PURE__ */ describeData(reactiveValues);

/** Has an instance of a decorated class checked, and its data shown to test libraries and consoles. */
export function prepareInstance(this: object): void {
  if (DATA in this) return;
  checkFieldsLater(this);
  if (typeof this === 'function' || 'nodeType' in this) return;
  Object.defineProperty(this, DATA, DATA_DESCRIPTOR);
  logValues(Object.getPrototypeOf(this) as object);
}

/** An experimental decorator never meets an instance, so that is left until one gets its cells. */
export function prepareInstancesOf(prototype: object): void {
  if (!(PREPARE in prototype)) {
    Object.defineProperty(prototype, PREPARE, { value: prepareInstance });
  }
}
