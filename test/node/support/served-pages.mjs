import { html } from '@lit-labs/ssr';
import { renderToString } from 'advanced-element/server';
import '../fixtures/site-elements.mjs';
import { bundle, open, serve } from './browser.mjs';

const CLIENT = `
  import * as hydration from 'advanced-element/hydrate';
  import { settled, toViewModel } from 'advanced-element';
  import { subscriptionCount } from 'advanced-element/devtools';
  import { connect } from 'advanced-element/remote';
  import { Board } from './test/node/fixtures/hosted-models.mjs';
  const defineElements = () => import('./test/node/fixtures/site-elements.mjs');
  Object.assign(globalThis, hydration, { settled, toViewModel, subscriptionCount, defineElements, connect, Board });`;

const files = {
  '/client.js': await bundle(CLIENT),
  '/elements-alone.js': await bundle(
    CLIENT.replace(/import \* as hydration.*/, 'const hydration = {};').replace(
      'site-elements.mjs',
      'greeting.mjs',
    ),
  ),
  '/with-lit-support.js': await bundle(
    `import '@lit-labs/ssr-client/lit-element-hydrate-support.js'; ${CLIENT}`,
  ),
};
const origin = await serve((path) => files[path]);

/** A whole document around some content. */
export const renderPage = (content, options) =>
  renderToString(
    html`<!doctype html><html><body><h1>Page</h1><main>${content}</main></body></html>`,
    options,
  );

/** Opens HTML from a real server. Its script has loaded, but has defined and activated nothing. */
export function openServed(t, markup, { script = 'client.js', headers, ...options } = {}) {
  const name = `page-${Object.keys(files).length}`;
  files[`/${name}`] = { body: `${markup}<script type="module" src="${script}"></script>`, headers };
  return open(t, origin + name, options);
}

export const activate = (page, options) =>
  page.evaluate(async (settings) => {
    await globalThis.defineElements();
    await globalThis.activateRoots(settings);
  }, options);

/** Renders content on the server, opens it, and activates it. */
export async function openActive(t, content, options) {
  const page = await openServed(t, await renderPage(content), options);
  await activate(page);
  return page;
}
