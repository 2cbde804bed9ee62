import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { Database, ROOMS } from './database.js';
import { createChatHost } from './host.js';
import { roomPage, signInPage } from './pages.js';

const { PORT = '8100', CHAT_DATABASE = 'chat.db', REDIS_URL } = process.env;
const FILES = new Map([
  ['/client.js', 'text/javascript'],
  ['/page.css', 'text/css'],
]);

const db = new Database(CHAT_DATABASE);
const host = createChatHost(db, REDIS_URL);

const tokenIn = (cookies = ''): string => /(?:^|; )login=(\w+)/.exec(cookies)?.[1] ?? '';

async function nameIn(request: IncomingMessage): Promise<string> {
  let body = '';
  for await (const chunk of request) if (body.length < 1000) body += String(chunk);
  return (new URLSearchParams(body).get('name') ?? '').trim().slice(0, 30);
}

async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  const { method, url = '', headers } = request;
  const token = tokenIn(headers.cookie);
  const user = db.userOf(token);
  const send = (type: string, body: string | Buffer): unknown =>
    response
      .writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' })
      .end(body);
  const goHome = (login?: string): unknown => {
    if (login !== undefined) {
      response.setHeader('set-cookie', `login=${login}; Path=/; HttpOnly; SameSite=Strict`);
    }
    return response.writeHead(303, { location: `/rooms/${ROOMS[0]}` }).end();
  };

  if (method === 'POST' && (url === '/sign-in' || url === '/sign-out')) {
    const name = url === '/sign-in' ? await nameIn(request) : '';
    db.signOut(token);
    // Other tabs are still connected with the old cookie, perhaps to other processes.
    if (user) await host.disconnect(user.name);
    return goHome(name && db.signIn(name));
  }
  if (FILES.has(url)) {
    return send(FILES.get(url)!, await readFile(new URL(`.${url}`, import.meta.url)));
  }
  const room = ROOMS.find((name) => url === `/rooms/${name}`);
  if (!room) return goHome();
  return send('text/html', user ? roomPage(user, room) : signInPage());
}

const server = createServer((request, response) => {
  answer(request, response).catch((error: unknown) => {
    console.error(error);
    response.destroy();
  });
});
host.attach(server, {
  path: '/live',
  authorize: ({ headers }) => db.userOf(tokenIn(headers.cookie)),
});

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    server.close();
    void host.close().then(() => process.exit());
  });
}

await once(server.listen(Number(PORT), '127.0.0.1'), 'listening');
console.log(`Process ${process.pid} serves the chat at http://127.0.0.1:${PORT}/`);
