import { getDirectiveClass, isDirectiveResult, isTemplateResult } from 'lit/directive-helpers.js';
import { classMap } from 'lit/directives/class-map.js';
import { describeBinding } from '../binding/binding-source.js';
import { ADVICE } from '../binding/from.js';
import { isObject, isPlainObject } from '../reactivity/basics/value-kinds.js';
import { tracking } from '../reactivity/tracking.js';
import type { Query } from '../view-model/paths/query.js';

/** Leads from a binding, or from a copy of it, to the binding. */
const ORIGINAL = Symbol();

interface Made {
  [ORIGINAL]?: Made;
  readonly values: [source: unknown, query: Query | undefined];
}

/** The bindings that the recording `madeIn` has made, and that have not been looked for. */
let made = new Set<Made>();
let madeIn = 0;
const warned = new Set<string>();

const nameOf = ({ values: [source, query] }: Made): string =>
  query ? `"${describeBinding(source, query)}"` : 'to a subscribable';

const originalOf = (value: unknown): Made | undefined =>
  isDirectiveResult(value) ? (value as Made)[ORIGINAL] : undefined;

/** What a value holds that Lit, or an element that is given it, may come to render. */
function membersOf(value: object): unknown[] {
  if (isTemplateResult(value) || isDirectiveResult(value)) return (value as Made).values;
  if (!Array.isArray(value) && !isPlainObject(value)) return [];
  const descriptors = Object.getOwnPropertyDescriptors(value as object);
  return Object.values<PropertyDescriptor>(descriptors).map((own): unknown => own.value);
}

function assertNotInClassMap(value: object): void {
  if (getDirectiveClass(value) !== getDirectiveClass(classMap({}))) return;
  const binding = Object.values(membersOf(value)[0] as object).find(originalOf) as Made | undefined;
  if (binding) {
    throw new TypeError(`classMap() was given the binding ${nameOf(binding)}. ${ADVICE}`);
  }
}

/** Notes a binding that the template which is being produced should come to hold. */
export function noteBinding(binding: object): void {
  if (!tracking.reader) return;
  if (madeIn !== tracking.recordingId) made = new Set();
  madeIn = tracking.recordingId;
  made.add(((binding as Made)[ORIGINAL] = binding as Made));
}

/**
 * Checks what an element, a row or a binding is about to show. Any object is truthy, so a binding
 * given to `classMap` or `when` runs no code of ours: the one is found, and the other found missing.
 */
export function checkContent(content: unknown): void {
  if (madeIn !== tracking.recordingId || !made.size) return;
  const missing = made;
  made = new Set();
  const found = new Set([content]);
  for (const value of found) {
    if (!missing.size) return;
    if (!isObject(value) || missing.delete(originalOf(value)!)) continue;
    assertNotInClassMap(value);
    for (const member of membersOf(value)) found.add(member);
  }
  for (const name of Array.from(missing, nameOf)) {
    if (warned.has(name)) continue;
    warned.add(name);
    console.warn(
      '%s',
      `The binding ${name} was made with from() but not rendered. As a condition, in when() or ` +
        `"?:", a binding is always true. ${ADVICE}`,
    );
  }
}
