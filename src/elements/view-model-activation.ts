import { shared } from '../reactivity/basics/shared.js';
import { unwrap } from '../reactivity/cells.js';

import { callHook, type Hooked, type Reporter } from './call-hook.js';

interface Activation {
  readonly controller: AbortController;
  elements: number;
}

/** Shared, so that elements from two bundles count as showing one view model. */
const activations = shared('activations', new WeakMap<object, Activation>());

/** Counts one more element that shows a view model. Returns the function that counts it out. */
export function activate(shown: Hooked<'onActivated'>, scope: Reporter): () => void {
  const viewModel = unwrap(shown);
  const activation = activations.get(viewModel) ?? {
    controller: new AbortController(),
    elements: 0,
  };
  if (!activation.elements++) {
    activations.set(viewModel, activation);
    void callHook(viewModel, 'onActivated', activation.controller.signal, scope);
  }
  return () => {
    if (--activation.elements) return;
    activations.delete(viewModel);
    activation.controller.abort();
  };
}
