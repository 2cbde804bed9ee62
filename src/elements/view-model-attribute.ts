import type { PropertyDeclaration } from 'lit';
import { isObject, messageOf } from '../reactivity/basics/value-kinds.js';
import { toViewModel } from '../view-model/to-view-model.js';
import { declarationOf, type ElementHost, type ElementScope } from './element-host.js';

const VIEW_MODEL_ATTRIBUTE = 'view-model';

/** Reads the `view-model` attribute. Throws unless it is absent, or JSON that can be a view model. */
function parseViewModel(json: string | null): unknown {
  if (json === null) return undefined;
  try {
    // Trimming also drops the byte order mark that JSON from a file may start with.
    const data: unknown = JSON.parse(json.trim());
    if (data === null || isObject(data)) return toViewModel(data ?? undefined);
    throw new TypeError(`It is a ${typeof data}.`);
  } catch (cause) {
    const problem = `The ${VIEW_MODEL_ATTRIBUTE} attribute must be a JSON object or array.`;
    throw new TypeError(`${problem} ${messageOf(cause)}`, { cause });
  }
}

/** The declaration of `viewModel`. Its converter is used on the server. */
export const VIEW_MODEL: PropertyDeclaration = {
  attribute: VIEW_MODEL_ATTRIBUTE,
  converter: parseViewModel,
  // Whatever the class's default, another view model is always news.
  detect: 'auto',
};

/** Whether an attribute is `view-model`, and has not been given another converter. */
export const isViewModelAttribute = (host: ElementHost, name: string): boolean =>
  name === VIEW_MODEL_ATTRIBUTE &&
  [undefined, parseViewModel].includes(declarationOf(host, 'viewModel')?.converter as never);

/** Sets the view model from its attribute. A converter could not keep the old one on an error. */
export function readViewModelAttribute(scope: ElementScope, json: string | null): void {
  try {
    scope.host.viewModel = parseViewModel(json);
  } catch (error) {
    scope.fail('update', error);
  }
}
