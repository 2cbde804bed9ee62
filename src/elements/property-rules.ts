import { notEqual, type PropertyDeclaration } from 'lit';
import { assertDetect, type Detect } from '../change-detection/detect.js';
import type { Scope } from '../scheduling/scope.js';
import { assertNotHidden } from '../view-model/objects/hidden-fields.js';
import { newElementClasses } from '../view-model/objects/element-classes.js';
import { classOf, type ElementHost } from './element-host.js';

/** The rule of a declaration. It has none if it has its own `hasChanged`, which Lit obeys. */
export const ruleOf = (host: ElementHost, options?: PropertyDeclaration): Detect | undefined =>
  options && (options.hasChanged ?? notEqual) === notEqual
    ? (options.detect ?? classOf(host).detect ?? 'auto')
    : undefined;

const checked = new WeakSet<object>();

/** Refuses a class whose settings make no sense. */
export function checkSettings(host: ElementHost): void {
  const type = classOf(host);
  if (checked.has(type)) return;
  const { throttle } = type;
  const tag = `<${host.localName}>`;
  if (throttle && throttle !== 'frame' && !(throttle > 0 && throttle < 2 ** 31)) {
    throw new TypeError(`${tag} has throttle: ${throttle}. Use milliseconds or 'frame'.`);
  }
  for (const [name, options] of type.elementProperties) {
    assertDetect(ruleOf(host, options) ?? 'auto', `${tag} property "${String(name)}"`);
  }
  checked.add(type);
  newElementClasses.push(type);
}

const searched = new WeakSet<object>();

/** Names a class field that hides a property, once. Lit does so only in its development build. */
export function checkForHiddenProperties(scope: Scope & { host: ElementHost }): void {
  const type = classOf(scope.host);
  if (searched.has(type)) return;
  searched.add(type);
  try {
    assertNotHidden(scope.host, type.elementProperties.keys());
  } catch (error) {
    scope.fail('update', error);
  }
}
