import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onPath = (names) =>
  (process.env.PATH ?? '').split(delimiter).flatMap((dir) => names.map((name) => join(dir, name)));

const inProgramFolders = (path) =>
  ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
    .filter((name) => process.env[name])
    .map((name) => join(process.env[name], path));

const USUAL_PLACES = {
  CHROME_PATH: [
    ...onPath(['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
    ...inProgramFolders('Google/Chrome/Application/chrome.exe'),
    ...inProgramFolders('Microsoft/Edge/Application/msedge.exe'),
  ],
  FIREFOX_PATH: [
    ...onPath(['firefox-esr', 'firefox']),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    ...inProgramFolders('Mozilla Firefox/firefox.exe'),
  ],
};

function findInstalled(variable) {
  const chosen = process.env[variable];
  if (chosen && !existsSync(chosen)) throw new Error(`${variable} is ${chosen}, which is missing.`);
  return chosen || USUAL_PLACES[variable].find(existsSync);
}

/** The Chromium that ships inside an npm package, with the system libraries it needs. */
async function findPackaged() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  // The package unpacks its libraries, and points the loader at them, only where it sees this.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return chromium.executablePath();
}

/** Puppeteer's launch options for Chrome or Chromium. */
export async function chromeOptions() {
  const installed = findInstalled('CHROME_PATH');
  const executablePath = installed ?? (await findPackaged());
  if (!executablePath) {
    throw new Error(
      'No browser found. Install Chrome, Chromium or Edge, or set CHROME_PATH to its executable.',
    );
  }
  // Chromium refuses its sandbox to root, and the packaged build has none.
  const needsNoSandbox = !installed || process.getuid?.() === 0;
  return {
    executablePath,
    headless: installed ? true : 'shell',
    args: [
      '--js-flags=--expose-gc',
      '--disable-gpu',
      '--disable-quic',
      '--disable-component-update',
      ...(needsNoSandbox ? ['--no-sandbox'] : []),
    ],
  };
}

/** Puppeteer's launch options for Firefox. */
export function firefoxOptions() {
  const executablePath = findInstalled('FIREFOX_PATH');
  if (!executablePath) throw new Error('No Firefox found. Install it, or set FIREFOX_PATH.');
  return { browser: 'firefox', executablePath, headless: true, args: [] };
}
