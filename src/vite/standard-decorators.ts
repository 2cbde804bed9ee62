import type { Plugin } from 'vite';
import { isOwnScript } from './own-modules.js';
import { nodesIn, statementsOf, type SyntaxNode } from './syntax-nodes.js';

/** Whether a node is a decorator or an `accessor`, which browsers do not run yet. */
const needsCompiling = ({ type }: SyntaxNode): boolean =>
  type === 'Decorator' || type === 'AccessorProperty';

/**
 * Compiles the decorators that Vite has left. It runs after Vite's own compiler, which has read
 * `tsconfig.json` and dealt with experimental ones, so whatever remains is standard.
 */
export const standardDecorators = (): Plugin => ({
  name: 'advanced-element:decorators',
  // A worker is bundled apart, with plugins of its own.
  config: () => ({ worker: { plugins: () => [standardDecorators()] } }),
  async transform(code, id) {
    if (!isOwnScript(id) || !/@|\baccessor\b/.test(code)) return null;
    if (![...nodesIn(statementsOf(this, code) ?? [])].some(needsCompiling)) return null;
    const { transform } = await import('esbuild');
    const supported = { decorators: false };
    const result = await transform(code, {
      supported,
      keepNames: true,
      sourcefile: id,
      sourcemap: true,
    });
    return { code: result.code, map: result.map };
  },
});
