import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from '../scripts/find-browser.mjs';
import { flights } from './flights.mjs';

const SAMPLING_MICROSECONDS = 100;

/** A spare renderer and the address bar's own page would start up while ours is being timed. */
const NO_BACKGROUND_PAGES =
  '--disable-features=SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup';

const QUIET_MILLISECONDS = 60;

/** Waits, for three seconds at most, until the browser's processes use hardly any processor time. */
async function untilQuiet(session) {
  const used = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);
  };
  for (let waited = 0; waited < 3000; waited += QUIET_MILLISECONDS) {
    const before = await used();
    await delay(QUIET_MILLISECONDS);
    if ((await used()) - before < QUIET_MILLISECONDS / 4) return;
  }
}

/** Runs in the page. */
async function runInPage(options, profiledCase) {
  globalThis.profiledCase = profiledCase;
  const { run } = await import('/page.js');
  return run(options, globalThis.sampleHeap);
}

/** Starts a server and a browser. `run` measures one bundle once, in a fresh page. */
export async function startBrowser({ isOptimised = true } = {}) {
  const files = {
    '/': '<!doctype html><body style="font: 12px monospace">',
    '/flights.json': JSON.stringify(flights),
  };
  const server = createServer(({ url }, response) => {
    response.writeHead(200, {
      'content-type': url.endsWith('.js') ? 'text/javascript' : 'text/html',
      // A cached script could bring compiled code to a page that should be cold.
      'cache-control': 'no-store',
      // Isolation gives the page its finest clock.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    response.end(files[url]);
  });
  const { args, ...launch } = await chromeOptions();
  const browser = await puppeteer.launch({
    ...launch,
    args: [...args, NO_BACKGROUND_PAGES].map((arg) =>
      isOptimised || !arg.startsWith('--js-flags') ? arg : `${arg} --no-opt --no-maglev`,
    ),
    protocolTimeout: 1_800_000,
  });
  const browserSession = await browser.target().createCDPSession();
  await once(server.listen(0, '127.0.0.1'), 'listening');

  /** Gives the page's measures, and a CPU profile for each time that it ran `profiledCase`. */
  async function run(code, options, profiledCase = null) {
    files['/page.js'] = code;
    const page = await browser.newPage();
    const session = await page.createCDPSession();
    const heaps = [];
    await page.exposeFunction('sampleHeap', async () => {
      await session.send('HeapProfiler.collectGarbage');
      heaps.push((await session.send('Runtime.getHeapUsage')).usedSize);
    });
    await page.exposeFunction('untilQuiet', () => untilQuiet(browserSession));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const profiles = [];
    if (profiledCase) {
      session.on('Profiler.consoleProfileFinished', ({ profile }) => profiles.push(profile));
      await session.send('Profiler.enable');
      await session.send('Profiler.setSamplingInterval', { interval: SAMPLING_MICROSECONDS });
    }
    const measures = await page.evaluate(runInPage, options, profiledCase);
    // The reply follows the last profile.
    if (profiledCase) await session.send('Profiler.disable');
    await page.close();
    if (heaps.length) measures.heap = (heaps[1] - heaps[0]) / options.rows;
    return { measures, profiles };
  }

  return {
    run,
    async openQuietPage() {
      const page = await browser.newPage();
      await untilQuiet(browserSession);
      return page;
    },
    version: await browser.version(),
    close: () => browser.close().then(() => server.close()),
  };
}
