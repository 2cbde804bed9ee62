import { directive, type DirectiveResult } from 'lit/directive.js';
import { assertFunction } from '../../reactivity/basics/assertions.js';

import { EachDirective, toIterable, type EachArguments } from './each-directive.js';
import type { RowTemplate } from './row.js';

/** Options of {@link each}. */
export interface EachOptions<T> {
  /** What identifies an item, when an item may be replaced by a newer copy. Must be unique. */
  key?: (item: T, position: number) => unknown;
}

const eachDirective = /* @__PURE__ */ directive(EachDirective);

/**
 * Shows a row for each item. A collection's changes are applied as edits; any other iterable is
 * compared by `key`, or else by identity. A function is followed, for a list that is replaced or derived.
 * A row stays with its item wherever that moves, and what
 * its template reads updates it alone.
 *
 * @example
 * html`<ol>${each(gate.flights, (flight, index) => html`<li>${index() + 1}. ${flight.code}</li>`)}</ol>`;
 */
export function each<T>(
  items: Iterable<T> | null | undefined | (() => Iterable<T> | null | undefined),
  template: RowTemplate<T>,
  { key }: EachOptions<T> = {},
): DirectiveResult {
  assertFunction(template, 'The template of each()');
  if (key !== undefined) assertFunction(key, 'The key of each()');
  return eachDirective(
    typeof items === 'function' ? items : toIterable(items),
    template as RowTemplate<unknown>,
    key as EachArguments[2],
  );
}
