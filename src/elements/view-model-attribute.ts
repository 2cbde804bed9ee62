import type { PropertyDeclaration } from 'lit';
import { isObject, messageOf } from '../reactivity/basics/value-kinds.js';
import { copyAsViewModel } from '../view-model/copy-as-view-model.js';
import { classOf, declarationOf, type ElementHost } from './element-host.js';
import type { ElementScope } from './element-scope.js';
import { assertDepth, assertSize, type StateLimits } from './state-limits.js';

const VIEW_MODEL_ATTRIBUTE = 'view-model';

/** The usual slips of JSON that is typed by hand. */
const SLIPS = Object.entries({
  'curly quotes': /[“”‘’„]/,
  'single quotes': /'/,
  'a trailing comma': /,\s*[}\]]/,
});

function checkDepth(value: unknown, path: string[], limits: StateLimits): void {
  if (!isObject(value)) return;
  assertDepth(path.length, limits, () => path);
  for (const key in value) {
    path.push(key);
    checkDepth(value[key as never], path, limits);
    path.pop();
  }
}

/** Reads the `view-model` attribute. Throws unless it is absent, or JSON that can be a view model. */
export function parseViewModel(json: string | null, limits: StateLimits): unknown {
  if (json === null) return undefined;
  try {
    assertSize(json.length, limits);
    // Trimming also drops the byte order mark that JSON from a file may start with.
    const data: unknown = JSON.parse(json.trim());
    checkDepth(data, ['viewModel'], limits);
    if (data === null || isObject(data)) return copyAsViewModel(data ?? undefined);
    throw new TypeError(`It is a ${typeof data}.`);
  } catch (cause) {
    const outsideStrings =
      cause instanceof SyntaxError ? json.replace(/"[^"\\]*(\\.[^"\\]*)*"/g, '0') : '';
    const slip = SLIPS.find(([, pattern]) => pattern.test(outsideStrings));
    const problem = `The ${VIEW_MODEL_ATTRIBUTE} attribute must be a JSON object or array.`;
    throw new TypeError(
      `${problem} ${slip ? `It has ${slip[0]}, which JSON does not allow. ` : ''}${messageOf(cause)}`,
      { cause },
    );
  }
}

const converter = (json: string | null): unknown => parseViewModel(json, {});

/** The declaration of `viewModel`. Its converter is used by a server that renders with Lit alone. */
export const VIEW_MODEL: PropertyDeclaration = {
  attribute: VIEW_MODEL_ATTRIBUTE,
  converter,
  // Whatever the class's default, another view model is always news.
  detect: 'auto',
};

/** Whether an attribute is `view-model`, and has not been given another converter. */
export const isViewModelAttribute = (host: ElementHost, name: string): boolean =>
  name === VIEW_MODEL_ATTRIBUTE &&
  [undefined, converter].includes(declarationOf(host, 'viewModel')?.converter as never);

/** Sets the view model from its attribute. A converter could not keep the old one on an error. */
export function readViewModelAttribute(scope: ElementScope, json: string | null): void {
  try {
    scope.host.viewModel = parseViewModel(json, classOf(scope.host));
  } catch (error) {
    scope.fail('update', error);
  }
}
