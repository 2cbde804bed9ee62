import { bindingChecks } from './binding-checks.js';
import { queryFor, type BindingFactory } from './binding-source.js';
import { fromDirective } from './from-directive.js';
import { createElementView } from './view/element-view.js';
import { installedViews } from './view/installed-views.js';

export const ADVICE = 'Put the whole expression in a binding: from(() => …).';

/** The `toString` of a binding, which `styleMap`, a template string or arithmetic would call. */
function refuseConversion(): never {
  throw new TypeError(`from() gives a binding, not its value. ${ADVICE}`);
}

/** What each binding is a copy of. Copying costs less than adding `toString` to a directive's result. */
let sample: object | undefined;

/**
 * Keeps one part of a template current, without rendering the element. It follows a path or a
 * selector from a source, or a function, a signal, an observable or a store. It must be the whole
 * of an expression: to compute with the value, do so in a selector.
 *
 * @example
 * html`Gate ${from(flight, 'gate.name')}, ${from(() => flight.delay || 'on time')}`;
 */
export const from = ((...args: unknown[]) => {
  if (!sample) {
    sample = { ...fromDirective(undefined, undefined), toString: refuseConversion };
    installedViews.create = createElementView;
  }
  const binding = { ...sample, values: [args[0], queryFor(args)] };
  bindingChecks.noteBinding?.(binding);
  return binding;
}) as BindingFactory;
