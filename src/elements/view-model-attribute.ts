import type { PropertyDeclaration } from 'lit';
import { toViewModel } from '../view-model/to-view-model.js';
import { isObject } from '../view-model/value-kinds.js';
import type { ElementScope } from './element-scope.js';

export const VIEW_MODEL_ATTRIBUTE = 'view-model';

/** Reads the `view-model` attribute. Throws unless it is absent, or JSON that can be a view model. */
function parseViewModel(json: string | null): unknown {
  if (json === null) return undefined;
  // Trimming also drops the byte order mark that JSON from a file may start with.
  const data: unknown = JSON.parse(json.trim());
  if (data !== null && !isObject(data)) {
    throw new TypeError(`The JSON must be an object or an array, not a ${typeof data}.`);
  }
  return toViewModel(data ?? undefined);
}

/** The declaration of `viewModel`. Its converter is used on the server. */
export const VIEW_MODEL: PropertyDeclaration = {
  attribute: VIEW_MODEL_ATTRIBUTE,
  converter: parseViewModel,
  // Whatever the class's default, another view model is always news.
  detect: 'auto',
};

/** Sets the view model from its attribute. A converter could not keep the old one on an error. */
export function readViewModelAttribute(scope: ElementScope, json: string | null): void {
  try {
    scope.host.viewModel = parseViewModel(json);
  } catch (error) {
    scope.fail(`reading JSON from the ${VIEW_MODEL_ATTRIBUTE} attribute`, error);
  }
}
