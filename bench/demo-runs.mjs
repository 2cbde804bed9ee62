// What the demo's own meters show for a load, and for a run of steps.
import { startDemo } from '../demo/serve.mjs';
import { startBrowser } from './browser-runs.mjs';
import { sizesOf } from './plan.mjs';
import { DEMO_STEPS, PAIR } from './workloads.mjs';

/** Runs in the page. A frame is drawn between steps, as it is for a user. */
async function readMeters(count) {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const { viewModel, shadowRoot } = document.querySelector('demo-page');
  await frame();
  const load = viewModel.totals;
  shadowRoot.querySelector('#clear').click();
  for (let step = 0; step < count; step++) {
    shadowRoot.querySelector('#step').click();
    await frame();
  }
  return { load, steps: viewModel.totals };
}

async function visit(browser, address) {
  const page = await browser.openQuietPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error));
  // A cached script could bring the code that the page before has compiled.
  await page.setCacheEnabled(false);
  // The demo starts with its flashes off for those who ask for less motion.
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await page.goto(address);
  await page.waitForFunction(() => document.querySelector('demo-page')?.viewModel.totals.lit.time);
  const totals = await page.evaluate(readMeters, DEMO_STEPS);
  await page.close();
  if (problems.length) throw problems[0];
  return totals;
}

/** A round is the mean of two fresh pages: each board loads first in one of them. */
export async function measureDemo(results) {
  const [rows] = sizesOf('demo', results.sizes);
  const { server, url } = await startDemo(0);
  const browser = await startBrowser();
  try {
    for (let round = 0; round < results.rounds; round++) {
      console.error(`Round ${round + 1}: demo, ${rows} rows a list`);
      const pages = [];
      for (const first of Object.keys(PAIR)) {
        pages.push(await visit(browser, `${url}?first=${first}&airport=ALL&rows=${rows}`));
      }
      for (const board of Object.keys(PAIR)) {
        const mean = (phase, name) =>
          (pages[0][phase][board][name] + pages[1][phase][board][name]) / 2;
        results.add(board, 'demo', rows, {
          load: mean('load', 'time'),
          steps: mean('steps', 'time'),
          renders: mean('steps', 'renders'),
        });
      }
    }
  } finally {
    server.close().closeAllConnections();
    await browser.close();
  }
}
