import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transform } from 'esbuild';
import { bundle, open, serve } from './browser.mjs';

/** A block under `<!-- from: path -->` is an excerpt of that file. */
export const EXCERPT = /<!-- from: (\S+) -->\s*```\w*\n(.*?)```/gs;

/** A page's TypeScript blocks as one module, with what `<!-- ts … -->` declares for them. */
export const codeOf = (page) =>
  Array.from(
    readFileSync(page, 'utf8')
      .replace(EXCERPT, '')
      .matchAll(/```ts\n(.*?)^```|<!-- ts\n(.*?)-->/gms),
    ([, shown, hidden]) => shown ?? hidden,
  ).join('\n');

const anchorsOf = (path) =>
  Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** A page's links to files or headings that do not exist. */
export function deadLinksIn(page) {
  const links = readFileSync(page, 'utf8')
    .replace(/```.*?^```/gms, '')
    .matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g);
  return [...links].flatMap(([link, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return existsSync(path) && (!anchor || anchorsOf(path).includes(anchor)) ? [] : page + link;
  });
}

/** Runs a page's code in the browser, with some more after it. `answer` serves other paths. */
export async function openExample(t, page, more = '', answer = () => undefined) {
  const { code } = await transform(codeOf(page) + more, { loader: 'ts', target: 'es2022' });
  const files = {
    '/': '<body><script type="module" src="example.js"></script>',
    '/example.js': await bundle(code),
  };
  return open(t, await serve((path) => files[path] ?? answer(path)));
}
