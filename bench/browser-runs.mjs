import { once } from 'node:events';
import { createServer } from 'node:http';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from '../scripts/find-browser.mjs';
import { flights } from './flights.mjs';
import { bundleSubject } from './subjects.mjs';

const WARM_UPS = 4;
const WARM_UP_ROWS = 500;

/** Runs in the page. */
async function runInPage(name, options, warmUps, warmUpRows) {
  const { run } = await import(`/${name}.js`);
  const data = await (await fetch('/flights.json')).json();
  const warmUp = { ...options, rows: Math.min(options.rows, warmUpRows), isWarmUp: true };
  for (let turn = 0; turn < warmUps; turn++) await run(data, warmUp, async () => {});
  return run(data, { ...options, isWarmUp: false }, globalThis.sampleHeap);
}

/** Starts a server and a browser. `run` measures one subject once, in a fresh page. */
export async function startBrowser(names) {
  const files = {
    '/': '<!doctype html><body style="font: 12px monospace">',
    '/flights.json': JSON.stringify(flights),
  };
  for (const name of names) files[`/${name}.js`] = await bundleSubject(name);
  const server = createServer(({ url }, response) => {
    response.writeHead(200, {
      'content-type': url.endsWith('.js') ? 'text/javascript' : 'text/html',
      // Isolation gives the page its finest clock.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    response.end(files[url]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await puppeteer.launch({
    ...(await chromeOptions()),
    protocolTimeout: 1_800_000,
  });

  async function run(name, options) {
    const page = await browser.newPage();
    const session = await page.createCDPSession();
    const heaps = [];
    await page.exposeFunction('sampleHeap', async () => {
      await session.send('HeapProfiler.collectGarbage');
      heaps.push((await session.send('Runtime.getHeapUsage')).usedSize);
    });
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const results = await page.evaluate(runInPage, name, options, WARM_UPS, WARM_UP_ROWS);
    await page.close();
    return heaps.length ? { ...results, heap: (heaps[1] - heaps[0]) / options.rows } : results;
  }

  return {
    run,
    version: await browser.version(),
    close: () => browser.close().then(() => server.close()),
  };
}
