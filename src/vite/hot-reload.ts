import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { instrument } from './instrument.js';
import { isOwnScript } from './own-modules.js';
import { statementsOf } from './syntax-nodes.js';

const STARTER = 'virtual:advanced-element/hot-reload';
const RESOLVED_STARTER = `\0${STARTER}`;

const pathFromHere = (path: string): string =>
  fileURLToPath(new URL(path, import.meta.url)).replaceAll('\\', '/');

/**
 * The page's half of the plugin has to use the application's copy of the library. Vite bundles an
 * installed package ahead, so there it is named as an entry; a linked one is served as it is.
 */
const LIBRARY = pathFromHere('..');
const IS_INSTALLED = LIBRARY.includes('/node_modules/');
const PAGE = IS_INSTALLED ? 'advanced-element/vite/page' : pathFromHere('page/main.js');

/**
 * Keeps state through the reloads of the dev server. Vite loads the page again when a script is
 * saved, so no old class, closure or `#private` field lives on. Each module ends by telling the
 * page what it declares, which is how classes and view models are recognised after the reload.
 */
export function hotReload(): Plugin {
  let root = '';
  let base = '/';
  return {
    name: 'advanced-element:hot-reload',
    apply: (_config, { command, mode }) => command === 'serve' && mode !== 'test',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    enforce: 'post',
    // Vite's scan does not see the added imports, and finding one later would break the first load.
    config: () => ({
      optimizeDeps: { include: [IS_INSTALLED ? PAGE : 'advanced-element > devalue'] },
    }),
    configResolved(config) {
      ({ root, base } = config);
    },

    resolveId: (id) => (id === STARTER ? RESOLVED_STARTER : null),
    load: (id) =>
      id !== RESOLVED_STARTER
        ? null
        : `import { start } from ${JSON.stringify(PAGE)};\n` +
          // Workers have no page to keep.
          `export default globalThis.document ? start(import.meta.hot) : { declare() {}, noteArguments() {} };`,

    // A script of its own runs first, and even if a module of the application has a syntax error.
    transformIndexHtml: () => [
      {
        tag: 'script',
        attrs: { type: 'module', src: `${base}@id/__x00__${STARTER}` },
        injectTo: 'head-prepend',
      },
    ],

    transform(code, id) {
      // A worker's script may be a classic one, which cannot import.
      if (!isOwnScript(id) || id.startsWith(LIBRARY) || id.includes('worker_file')) return null;
      const statements = statementsOf(this, code);
      if (!statements) return null;
      const module = relative(root, id.split('?')[0]!).replaceAll('\\', '/');
      return { code: instrument(code, statements, module, STARTER), map: null };
    },
  };
}
