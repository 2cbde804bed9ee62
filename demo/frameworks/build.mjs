import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { compile as compileSvelte } from 'svelte/compiler';
import { compileScript, parse } from 'vue/compiler-sfc';

export const APPS = {
  react: { title: 'React 19', entry: 'react/main.jsx' },
  vue: { title: 'Vue 3', entry: 'vue/main.js' },
  svelte: { title: 'Svelte 5', entry: 'svelte/main.js' },
  preact: { title: 'Preact', entry: 'preact/main.jsx' },
  angular: { title: 'Angular', entry: 'angular/main.ts' },
};

const COMPILERS = {
  svelte: (source, filename) => compileSvelte(source, { filename }).js.code,
  vue(source, filename) {
    const compilerOptions = { isCustomElement: (tag) => tag.includes('-') };
    const { descriptor } = parse(source, { filename, templateParseOptions: compilerOptions });
    return compileScript(descriptor, {
      id: filename,
      inlineTemplate: true,
      templateOptions: { compilerOptions },
    }).content;
  },
};

const components = {
  name: 'components',
  setup: (builder) =>
    builder.onLoad({ filter: /\.(svelte|vue)$/ }, async ({ path }) => ({
      contents: COMPILERS[path.split('.').at(-1)](await readFile(path, 'utf8'), path),
    })),
};

/** Bundles a file or a text as a development build, in which React's StrictMode does its work. */
export async function bundle(input) {
  const { outputFiles } = await build({
    ...input,
    absWorkingDir: import.meta.dirname,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    tsconfig: resolve(import.meta.dirname, '../tsconfig.json'),
    jsx: 'automatic',
    write: false,
    plugins: [components],
    define: {
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
  });
  return outputFiles[0].text;
}

const pageOf = (name) => `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <meta name="viewport" content="width=device-width, initial-scale=1" />
  <title>${APPS[name].title} · advanced-element</title>
  <link rel="icon" href="data:," />
  <link rel="stylesheet" href="page.css" />
  <script type="module" src="${name}.js"></script>
  <body class="narrow">
    <header>
      <h1>In ${APPS[name].title}</h1>
      <nav>${Object.keys(APPS)
        .map((other) => `<a href="${other}">${APPS[other].title}</a>`)
        .join('')}</nav>
    </header>
    <main></main>
  </body>
</html>`;

/** The content of a path, if it is one of the apps'. */
export async function contentOf(path) {
  const [, name, isScript] = /^\/(\w*)(\.js)?$/.exec(path) ?? [];
  if (path === '/page.css') return readFile(new URL('../page.css', import.meta.url), 'utf8');
  if (name === '') return pageOf('react');
  if (!Object.hasOwn(APPS, name)) return undefined;
  return isScript ? bundle({ entryPoints: [APPS[name].entry] }) : pageOf(name);
}
