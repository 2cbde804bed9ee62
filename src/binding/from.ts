import { directive } from 'lit/directive.js';
import { queryFor, type BindingFactory } from './binding-source.js';
import { FromDirective } from './from-directive.js';

const fromDirective = /* @__PURE__ */ directive(FromDirective);

/**
 * Keeps one part of a template current, without rendering the element. It follows a path or a
 * selector from a source, or a function, a signal, an observable or a store.
 *
 * @example
 * html`Gate ${from(flight, 'gate.name')}, ${from(() => flight.delay || 'on time')}`;
 */
export const from = ((source: unknown, ...rest: unknown[]) =>
  fromDirective(source, queryFor(source, rest))) as BindingFactory;
