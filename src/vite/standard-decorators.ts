import type { Plugin } from 'vite';
import { isOwnScript } from './own-modules.js';

/** Whether a syntax tree has a decorator or an `accessor`, which browsers do not run yet. */
function hasDecorators(tree: object): boolean {
  const nodes: unknown[] = [tree];
  for (const node of nodes) {
    if (typeof node !== 'object' || !node) continue;
    const { type } = node as { type?: unknown };
    if (type === 'Decorator' || type === 'AccessorProperty') return true;
    for (const child of Object.values(node)) nodes.push(child);
  }
  return false;
}

/**
 * Compiles the decorators that Vite has left. It runs after Vite's own compiler, which has read
 * `tsconfig.json` and dealt with experimental ones, so whatever remains is standard.
 */
export const standardDecorators = (): Plugin => ({
  name: 'advanced-element:decorators',
  async transform(code, id) {
    if (!isOwnScript(id) || !/@|\baccessor\b/.test(code)) return null;
    let tree: object;
    try {
      tree = this.parse(code);
    } catch {
      // It is JSX, or has a syntax error that Vite reports in its own words.
      return null;
    }
    if (!hasDecorators(tree)) return null;
    const { transform } = await import('esbuild');
    const supported = { decorators: false };
    const result = await transform(code, { supported, sourcefile: id, sourcemap: true });
    return { code: result.code, map: result.map };
  },
});
