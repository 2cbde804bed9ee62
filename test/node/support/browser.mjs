import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { after } from 'node:test';
import { build } from 'esbuild';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from '../../../scripts/find-browser.mjs';

let launching;
const servers = [];

after(async () => {
  await (await launching)?.close();
  for (const server of servers) server.close().closeAllConnections();
});

/** Closes a server when the file's tests are over. */
export const closeAfterwards = (server) => servers.push(server);

/** Serves what a function of the path gives: a string, or `{ body, headers }`. Gives its address. */
export async function serve(answer) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://127.0.0.1').pathname;
    const result = await answer(path);
    const { body, headers } = typeof result === 'object' ? result : { body: result };
    const type = { '.js': 'text/javascript', '.css': 'text/css' }[extname(path)] ?? 'text/html';
    response.writeHead(body === undefined ? 204 : 200, {
      'content-type': `${type}; charset=utf-8`,
      ...headers,
    });
    response.end(body);
  });
  closeAfterwards(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}

/** Bundles a module, given as text, for the browser. */
export async function bundle(contents, options = {}) {
  const stdin = { contents, resolveDir: options.absWorkingDir ?? process.cwd() };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: 'esm',
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

/** Defines `textOf(selector)` and `find(selector)` in a page. Both see through shadow roots. */
function installHelpers() {
  const under = (node) =>
    [...(node.shadowRoot?.children ?? []), ...node.children].flatMap((child) => [
      child,
      ...under(child),
    ]);
  const collect = (node) => {
    if (node instanceof Text) return node.data;
    return /^(style|script)$/.test(node.localName)
      ? ''
      : [...(node.shadowRoot ?? node).childNodes].map(collect).join('');
  };
  globalThis.findAll = (selector, node = document) =>
    under(node).filter((element) => element.matches(selector));
  globalThis.find = (...selectors) =>
    selectors.reduce((node, selector) => globalThis.findAll(selector, node)[0], document);
  globalThis.textOf = (...selectors) =>
    collect(globalThis.find(...selectors))
      .replace(/\s+/g, ' ')
      .trim();
}

/** Opens a page, which with `isPrivate` has cookies of its own. The test fails if it logs an error or a warning that `takeProblems` has not taken. */
export async function open(t, url, { javaScript = true, width = 1280, isPrivate = false } = {}) {
  const browser = await (launching ??= chromeOptions().then((options) =>
    puppeteer.launch(options),
  ));
  const page = await (isPrivate ? await browser.createBrowserContext() : browser).newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) => /error|warn/.test(message.type()) && problems.push(message.text()),
  );
  t.after(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });
  await page.setViewport({ width, height: 800 });
  await page.setJavaScriptEnabled(javaScript);
  await page.evaluateOnNewDocument(installHelpers);
  await page.goto(url);
  await page.evaluate(installHelpers);
  return Object.assign(page, {
    takeProblems: () => problems.splice(0),
    /** The element that a chain of selectors leads to, each searched for inside the one before. */
    find: (...selectors) => page.evaluateHandle((chain) => globalThis.find(...chain), selectors),
    text: (...selectors) => page.evaluate((chain) => globalThis.textOf(...chain), selectors),
    until: (condition, ...args) => page.waitForFunction(condition, { timeout: 15_000 }, ...args),
  });
}
