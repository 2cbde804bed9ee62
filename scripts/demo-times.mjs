// Prints what the demo's meters show for a load and for a run of steps, in headless Chromium.
// Usage: node scripts/demo-times.mjs [--rounds 5] [--steps 30]
import { parseArgs } from 'node:util';
import puppeteer from 'puppeteer-core';
import { startDemo } from '../demo/serve.mjs';
import { timingOptions } from './find-browser.mjs';
import { quantile } from './quantile.mjs';

const VIEWS = { 'Default view': '', 'All flights, 250 rows per list': 'airport=ALL&rows=250' };
const BOARDS = { advanced: 'advanced-element', lit: 'Plain Lit' };

const { values } = parseArgs({
  options: { rounds: { type: 'string', default: '5' }, steps: { type: 'string', default: '30' } },
});
const [rounds, steps] = ['rounds', 'steps'].map((name) => {
  if (!/^[1-9]\d*$/.test(values[name])) throw new Error(`--${name} needs a whole number above 0.`);
  return Number(values[name]);
});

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
  // A context of its own keeps a page from finding the code compiled by the one before.
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error));
    await page.setViewport({ width: 1280, height: 800 });
    // The demo starts with its flashes off for those who ask for less motion.
    await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
    await page.goto(address);
    await page.waitForFunction(
      () => document.querySelector('demo-page')?.viewModel.totals.lit.time,
    );
    const totals = await page.evaluate(readMeters, steps);
    if (problems.length) throw problems[0];
    return totals;
  } finally {
    await context.close();
  }
}

function print(title, pairs) {
  const figure = (phase, board, name) =>
    quantile(
      pairs.map(([a, b]) => (a[phase][board][name] + b[phase][board][name]) / 2),
      0.5,
    );
  console.log(`\n${title}`);
  for (const [phase, label] of Object.entries({ load: 'Load', steps: `${steps} steps` })) {
    const cells = Object.entries(BOARDS).map(([board, name]) => {
      const renders = String(figure(phase, board, 'renders')).padStart(5);
      return `${name} ${renders} renders ${figure(phase, board, 'time').toFixed(1).padStart(7)} ms`;
    });
    const ratio = figure(phase, 'advanced', 'time') / figure(phase, 'lit', 'time');
    console.log(`  ${label.padEnd(10)}${cells.join('  |  ')}  |  ratio ${ratio.toFixed(2)}`);
  }
}

const browser = await puppeteer.launch(await timingOptions());
let server;
try {
  const demo = await startDemo(0);
  ({ server } = demo);
  console.log(`${await browser.version()}. Medians of ${rounds} rounds.`);
  console.log('A round is the mean of two fresh pages: each board loads first in one of them.');
  for (const [title, query] of Object.entries(VIEWS)) {
    const pairs = [];
    for (let round = 0; round < rounds; round++) {
      pairs.push([
        await visit(browser, `${demo.url}?first=advanced&${query}`),
        await visit(browser, `${demo.url}?first=lit&${query}`),
      ]);
    }
    print(title, pairs);
  }
} finally {
  server?.close().closeAllConnections();
  await browser.close();
}
