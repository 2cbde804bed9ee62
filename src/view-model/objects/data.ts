import { sharedKey } from '../../reactivity/basics/shared.js';
import { hasMethod, isObject } from '../../reactivity/basics/value-kinds.js';
import { fieldNames } from './reactive-object.js';

/** Marks what a view model's constructor makes to work on its data: a validation, a resource, a history. */
export const IS_SERVICE: unique symbol = /* @__PURE__ */ sharedKey('service') as never;

/** Whether a field holds data, rather than a method, a command or a service. */
export const isData = (value: unknown): boolean =>
  typeof value !== 'function' &&
  !(isObject(value) && (IS_SERVICE in value || hasMethod(value, 'execute')));

/** The names of an object's reactive properties and public fields that hold data. */
export const dataNames = (object: object): string[] =>
  fieldNames(object).filter((name) => isData(Reflect.get(object, name)));
