import { isTemplateResult } from 'lit/directive-helpers.js';
import { inspect } from '../change-detection/budget.js';
import { askDetectors } from '../change-detection/change-detectors.js';
import { isSelfEvident } from '../change-detection/identity.js';
import { stateOf, takeSnapshot } from '../change-detection/snapshot.js';
import { classOf, valueOf, type ElementHost } from '../elements/element-host.js';
import { ruleOf } from '../elements/property-rules.js';
import { isObject } from '../reactivity/basics/value-kinds.js';

/** One reason why an element rendered. */
export interface RenderReason {
  /** The property or path, or whatever else asked for the render. */
  readonly name: string;
  /** The same with its object, where that is known: `Search.hits.value`, or `<flight-row>.gate`. */
  readonly fullName: string;
  /** The rule under which it counted as a change. */
  readonly rule: string;
  /** The full name and the rule as a sentence, with a way to avoid the render where there is one. */
  readonly message: string;
}

/** Something other than a property that made an element render. */
export type Cause = Pick<RenderReason, 'name' | 'rule'> & { readonly fullName?: string };

const EXPLANATIONS: Record<string, string> = {
  first: 'is always needed',
  explicit: 'was called',
  tracked: 'was read while rendering, and has changed. Bind it with from() to update only its part',
  to: 'is bound with to(), and has changed',
  settled: 'has settled',
  postponed: 'shows what changed as the element was removed',
  primitive: 'has a new value',
  reference: 'is another object',
  value: 'has another value than when it was last rendered',
  immutable: 'is immutable, and not equal to what was last rendered',
  template: 'is another template, or has other values',
  mutable:
    'may have been mutated, so setting it always renders. To avoid that, freeze it deeply, ' +
    "make it a view model, or give the property a detect rule such as 'reference' or 'deep'",
  detector: 'has changed according to a change detector',
  hasChanged: 'has changed according to its hasChanged',
  once: 'has been set for the first time',
  shallow: 'differs in its first level, or cannot be seen into',
  deep: 'differs at some level, or holds something that cannot be seen into',
  fields: 'differs in one of the listed fields',
  key: 'has another key',
  callback: 'has appeared or disappeared',
};

/** Puts a cause into words. */
export const toReason = ({ name, fullName = name, rule }: Cause): RenderReason => ({
  name,
  fullName,
  rule,
  message: `${fullName} ${EXPLANATIONS[rule]}.`,
});

function automaticRule(previous: unknown, value: unknown): string {
  if (askDetectors(previous, value)) return 'detector';
  if (!isObject(value) && typeof value !== 'function') return 'primitive';
  if (!takeSnapshot(value, 0)) return 'mutable';
  if (isSelfEvident(value)) return 'reference';
  if (isTemplateResult(value)) return 'template';
  return inspect(() => stateOf(value)) === undefined ? 'immutable' : 'value';
}

/** Says under which rule a property has changed. */
export function propertyReason(
  element: HTMLElement,
  name: PropertyKey,
  previous: unknown,
): RenderReason {
  const host = element as ElementHost;
  // Lit compares a name that is not declared by reference.
  const options = classOf(host).elementProperties.get(name);
  const detect = options ? ruleOf(host, options) : 'reference';
  let rule: string;
  if (!detect) rule = 'hasChanged';
  else if (detect === 'auto') rule = automaticRule(previous, valueOf(host, name));
  else if (typeof detect === 'string') rule = detect;
  else rule = typeof detect === 'function' ? 'key' : 'fields';
  return toReason({ name: String(name), fullName: `<${element.localName}>.${String(name)}`, rule });
}
