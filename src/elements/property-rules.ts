import { notEqual, type PropertyDeclaration } from 'lit';
import { assertDetect, type Detect } from '../change-detection/detect.js';
import { hiddenFieldError } from '../view-model/hidden-fields.js';
import { classOf, type ElementHost } from './element-host.js';
import type { ElementScope } from './element-scope.js';

/** How one declared property is treated. */
export interface PropertyRule {
  /** Absent when the property has its own `hasChanged`, which Lit obeys. */
  readonly detect: Detect | undefined;
  /** The declaration, made to let every set through to our own judgement. */
  readonly options: PropertyDeclaration;
}

export type PropertyRules = ReadonlyMap<PropertyKey, PropertyRule>;

const rulesByClass = new WeakMap<object, PropertyRules>();
const always = (): boolean => true;

/** The rules of an element's properties, worked out once for its class. */
export function rulesOf(host: ElementHost): PropertyRules {
  const type = classOf(host);
  let rules = rulesByClass.get(type);
  if (!rules) {
    const resolved = new Map<PropertyKey, PropertyRule>();
    for (const [name, options] of type.elementProperties) {
      if (options.hasChanged && options.hasChanged !== notEqual) {
        resolved.set(name, { detect: undefined, options });
      } else {
        const detect = options.detect ?? type.detect ?? 'auto';
        assertDetect(detect, `<${host.localName}> property "${String(name)}"`);
        resolved.set(name, { detect, options: { ...options, hasChanged: always } });
      }
    }
    rulesByClass.set(type, (rules = resolved));
  }
  return rules;
}

const checked = new WeakSet<PropertyRules>();

/** Names a class field that hides a property. Lit does so only in its development build. */
export function checkForHiddenProperties(scope: ElementScope, rules: PropertyRules): void {
  const { host } = scope;
  if (checked.has(rules)) return;
  checked.add(rules);
  for (const [name, { options }] of rules) {
    if (options.noAccessor || !Object.getOwnPropertyDescriptor(host, name)?.writable) continue;
    scope.fail('update', hiddenFieldError(host, String(name)));
  }
}
