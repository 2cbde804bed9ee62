// Lets Web Test Runner drive WebKitGTK, which speaks only plain WebDriver. It needs a display.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';

/** WebDriver's code points for the keys that have names. */
const KEYS = {
  Backspace: 0xe003,
  Tab: 0xe004,
  Enter: 0xe007,
  Escape: 0xe00c,
  End: 0xe010,
  Home: 0xe011,
  ArrowLeft: 0xe012,
  ArrowUp: 0xe013,
  ArrowRight: 0xe014,
  ArrowDown: 0xe015,
};

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts the driver and a browser. Gives the functions that command and end them. */
async function startSession() {
  const port = await freePort();
  const driver = spawn('WebKitWebDriver', [`--port=${port}`], {
    stdio: 'ignore',
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
  });
  await once(driver, 'spawn').catch((cause) => {
    throw new Error('No WebKitWebDriver found. Install webkit2gtk-driver.', { cause });
  });
  async function request(method, path, data) {
    const body = data && JSON.stringify(data);
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body });
    const { value } = await response.json();
    if (response.ok) return value;
    throw new Error(`WebKit refused ${path}: ${value.error}. ${value.message}`);
  }
  for (let tries = 0; tries < 200; tries++) {
    if (await request('GET', 'status').catch(() => pause(50))) break;
  }
  const { sessionId } = await request('POST', 'session', { capabilities: {} });
  return {
    send: (command, data) => request('POST', `session/${sessionId}/${command}`, data),
    end: () => request('DELETE', `session/${sessionId}`).finally(() => driver.kill()),
  };
}

export function webkitLauncher() {
  let session;
  const pages = new Map();
  const send = async (...command) => (await (session ??= startSession())).send(...command);
  const act = (type, ...actions) => send('actions', { actions: [{ type, id: type, actions }] });
  const moveTo = (x, y) => ({ type: 'pointerMove', x, y });
  const [down, up] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
  const stroke = (key) => {
    const value = key in KEYS ? String.fromCodePoint(KEYS[key]) : key;
    return ['keyDown', 'keyUp'].map((type) => ({ type, value }));
  };
  return {
    name: 'WebKit',
    type: 'webdriver',
    concurrency: 1,
    async startSession(id, url) {
      pages.set(id, url);
      await send('url', { url });
    },
    async stopSession(id) {
      await send('url', { url: 'about:blank' });
      pages.delete(id);
      return {};
    },
    isActive: (id) => pages.has(id),
    getBrowserUrl: (id) => pages.get(id),
    stop: async () => (await session)?.end(),
    sendKeys: (_, keys) => act('key', ...keys.flatMap(stroke)),
    sendMouseMove: (_, x, y) => act('pointer', moveTo(x, y)),
    sendMouseClick: (_, x, y) => act('pointer', moveTo(x, y), down, up),
    sendMouseDown: () => act('pointer', down),
    sendMouseUp: () => act('pointer', up),
  };
}
