import { getDirectiveClass, isTemplateResult } from 'lit/directive-helpers.js';
import { hasMethod, isObject } from '../reactivity/basics/value-kinds.js';

/** The same list, unless a member had to be replaced. */
function mapped(list: unknown[], map: (member: unknown, index: number) => unknown): unknown[] {
  const copies = list.map(map);
  return copies.every((copy, index) => Object.is(copy, list[index])) ? list : copies;
}

/** Content that can be rendered twice: its iterators have been turned into arrays. */
export function repeatable(value: unknown): unknown {
  if (!isObject(value)) return value;
  if (Array.isArray(value)) return mapped(value, repeatable);
  if (hasMethod(value, 'next') && hasMethod(value, Symbol.iterator)) {
    return Array.from(value as unknown as Iterable<unknown>, repeatable);
  }
  if (!isTemplateResult(value) && !getDirectiveClass(value)) return value;
  const { strings, values } = value as { strings?: string[]; values: unknown[] };
  // What is given to a property is not content.
  const isProperty = (index: number): boolean =>
    /\s\.[^\s"'>=]+\s*=\s*["']?$/.test(strings?.[index] ?? '');
  const copies = mapped(values, (member, index) =>
    !isObject(member) || isProperty(index) ? member : repeatable(member),
  );
  return copies === values ? value : { ...value, values: copies };
}
