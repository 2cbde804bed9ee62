import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { isOwnScript } from './own-modules.js';
import { topLevelNames, type Declaring } from './top-level-names.js';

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
    config: () => (IS_INSTALLED ? { optimizeDeps: { include: [PAGE] } } : {}),
    configResolved(config) {
      ({ root, base } = config);
    },

    resolveId: (id) => (id === STARTER ? RESOLVED_STARTER : null),
    load: (id) =>
      id !== RESOLVED_STARTER
        ? null
        : `import { start } from ${JSON.stringify(PAGE)};\n` +
          // Workers have no page to keep.
          `export const declare = globalThis.document ? start(import.meta.hot) : () => {};`,

    // A script of its own runs first, and even if a module of the application has a syntax error.
    transformIndexHtml: () => [
      {
        tag: 'script',
        attrs: { type: 'module', src: `${base}@id/__x00__${STARTER}` },
        injectTo: 'head-prepend',
      },
    ],

    transform(code, id) {
      if (!isOwnScript(id) || id.startsWith(LIBRARY)) return null;
      let names: string[];
      try {
        names = topLevelNames(this.parse(code).body as Declaring[]);
      } catch {
        // Vite reports a syntax error in its own words.
        return null;
      }
      if (!names.length) return null;
      const module = JSON.stringify(relative(root, id.split('?')[0]!).replaceAll('\\', '/'));
      const getters = names.map((name) => `get ${name}() { return ${name}; }`).join(', ');
      // What is added at the end moves nothing, so the source map still holds.
      return {
        code:
          `${code}\nimport { declare as __advancedElementDeclare } from '${STARTER}';` +
          `\n__advancedElementDeclare(${module}, { ${getters} });\n`,
        map: null,
      };
    },
  };
}
