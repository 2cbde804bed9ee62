import { sharedKey } from '../../reactivity/basics/shared.js';
import { hasMethod, isObject } from '../../reactivity/basics/value-kinds.js';
import { findCells } from '../../reactivity/cells.js';
import { isReactiveProperty, reactiveGetters } from './reactive-getters.js';
import { fieldNames } from './reactive-object.js';

/** Marks what a view model's constructor makes to work on its data: a command, a validation, a resource, a history. */
export const IS_SERVICE: unique symbol = /* @__PURE__ */ sharedKey('service') as never;

/** On the cells of what a host shares between users: the instance that it is part of. */
export const SHARED_IN: unique symbol = /* @__PURE__ */ sharedKey('shared in') as never;

/** An application may implement `Command` itself, which takes all of these. */
const implementsCommand = (value: object): boolean =>
  'canExecute' in value &&
  'isExecuting' in value &&
  hasMethod(value, 'execute') &&
  hasMethod(value, 'cancel');

/** Whether a field holds data, rather than a method, a command or a service. */
export const isData = (value: unknown): boolean =>
  typeof value !== 'function' &&
  !(isObject(value) && (IS_SERVICE in value || implementsCommand(value)));

/** Whether a name is that of a reactive property or a public field. An object literal's getters are enumerable too. */
export const isField = (object: object, name: string): boolean =>
  !!findCells(object)?.[name] ||
  (Object.prototype.propertyIsEnumerable.call(object, name)
    ? reactiveGetters.get(Object.getOwnPropertyDescriptor(object, name)!.get!) !== false
    : isReactiveProperty(object, name));

/** The names of an object's reactive properties and public fields that hold data. */
export const dataNames = (object: object): string[] =>
  fieldNames(object).filter((name) => isField(object, name) && isData(Reflect.get(object, name)));
