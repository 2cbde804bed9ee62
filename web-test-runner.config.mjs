import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { chromeLauncher } from '@web/test-runner-chrome';
import { transform } from 'esbuild';
import { chromeOptions, firefoxOptions } from './scripts/find-browser.mjs';
import { browserTally } from './scripts/tally.mjs';
import { TIME_ZONES } from './scripts/time-zones.mjs';
import { webkitLauncher } from './scripts/webkit-launcher.mjs';

const isWebKit = process.env.TEST_BROWSER === 'webkit';
const isProduction = process.env.LIT_BUILD === 'production';

/** Compiles `*.legacy.test.ts` with `experimentalDecorators`, and `*.define.ts` with defined fields too. */
const legacyDecorators = () => ({
  name: 'legacy-decorators',
  async transform({ path, body }) {
    if (!/\.(legacy\.test|define)\.ts$/.test(path)) return undefined;
    const compilerOptions = {
      experimentalDecorators: true,
      useDefineForClassFields: path.endsWith('.define.ts'),
    };
    const options = { loader: 'ts', target: 'es2022', tsconfigRaw: { compilerOptions } };
    return (await transform(body, options)).code;
  },
});

/** On a local address, Vaadin's components would send statistics to their maker. */
const noStatistics = () => ({
  name: 'no-statistics',
  serve: ({ path }) =>
    path.endsWith('/vaadin-usage-statistics.js')
      ? `export * from './vaadin-usage-statistics-optout.js';`
      : undefined,
});

/** Lets a test put its page in a time zone. */
const timeZones = () => ({
  name: 'time-zones',
  async executeCommand({ command, payload, session }) {
    if (command === 'list-time-zones') return isWebKit ? [process.env.TZ] : TIME_ZONES;
    if (command !== 'set-time-zone') return undefined;
    if (!isWebKit) await session.browser.getPage(session.id).emulateTimezone(payload?.name);
    return true;
  },
});

const launcher = isWebKit
  ? webkitLauncher()
  : chromeLauncher({
      launchOptions:
        process.env.TEST_BROWSER === 'firefox' ? firefoxOptions() : await chromeOptions(),
    });

export default {
  files: 'test/**/*.test.ts',
  nodeResolve: {
    exportConditions: isProduction ? ['browser'] : ['browser', 'development'],
  },
  hostname: '127.0.0.1',
  // Focus and key presses need the page in front.
  concurrency: 1,
  browsers: [launcher],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 300_000,
  plugins: [
    timeZones(),
    noStatistics(),
    legacyDecorators(),
    esbuildPlugin({ ts: true, target: 'es2022' }),
  ],
  reporters: [
    defaultReporter({ reportTestProgress: process.stdout.isTTY === true }),
    browserTally(),
  ],
  filterBrowserLogs: ({ args }) => !String(args[0]).startsWith('Lit is in dev mode'),
  testFramework: { config: { timeout: 30_000 } },
  // Redux and Immer read `process.env`, which a bundler would replace.
  testRunnerHtml: (framework) => `<!doctype html>
    <html lang="en">
      <body>
        <script>globalThis.process = { env: { NODE_ENV: 'development' } };</script>
        <script type="module" src="${framework}"></script>
      </body>
    </html>`,
};
