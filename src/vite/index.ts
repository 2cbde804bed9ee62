import type { Plugin } from 'vite';
import { hotReload } from './hot-reload.js';
import { standardDecorators } from './standard-decorators.js';

/**
 * The Vite plugin. It compiles standard decorators, and in the dev server it keeps the view models'
 * data, the focus and the scroll positions when a file is saved.
 *
 * @example
 * import advancedElement from 'advanced-element/vite';
 * export default { plugins: [advancedElement()] };
 */
export default function advancedElement(): Plugin[] {
  return [standardDecorators(), hotReload()];
}
