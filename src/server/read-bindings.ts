import type { TemplateResult } from 'lit';
import { getDirectiveClass, isTemplateResult } from 'lit/directive-helpers.js';
import { readOnce } from '../binding/binding-source.js';
import { FromDirective, type FromArguments } from '../binding/from-directive.js';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';

/** For each template, which of its expressions may be given a binding's value in the binding's place. */
const openPositions = new WeakMap<TemplateStringsArray, boolean[]>();

/** A property needs the directive, which knows what HTML makes of it. A listener is never read. */
const findOpenPositions = (strings: TemplateStringsArray): boolean[] =>
  strings.map((before) => !/[.@][^\s"'>=/]+\s*=\s*["']?$/.test(before));

/** A template with the values of the `from`s that stand in it. An async directive costs more than the rest of a row. */
export function readBindings(content: unknown): unknown {
  if (!isTemplateResult(content) || !('strings' in content)) return content;
  const { strings, values } = content as TemplateResult;
  let read: unknown[] | undefined;
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    if (typeof value !== 'object' || getDirectiveClass(value) !== FromDirective) continue;
    if (!getOrAdd(openPositions, strings, findOpenPositions)[position]) continue;
    const [source, query] = (value as { values: FromArguments }).values;
    (read ??= values.slice())[position] = readOnce(source, query);
  }
  return read ? { ...content, values: read } : content;
}
