// Builds the demo, and serves it on this machine alone.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { buildDemo } from './build.mjs';
import { readDataset } from './data/read-dataset.mjs';
import { createSearch } from './planner/search.mjs';
import { checkSeats } from './planner/seats.mjs';

const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.map': 'application/json',
};

/** Starts the server. Port 0 takes any that is free. */
export async function startDemo(port) {
  await buildDemo();
  const { renderPage } = await import('./dist/server-page.js');
  const { createSite } = await import('./dist/hosted-site.js');
  const dataset = readDataset();
  const site = createSite(dataset);
  const search = createSearch(dataset);

  async function answer({ pathname, searchParams }, response) {
    const begin = (type) => response.writeHead(200, { 'content-type': `${type}; charset=utf-8` });
    if (pathname === '/dataset.json') return begin('application/json').end(JSON.stringify(dataset));
    if (pathname === '/search') {
      return begin('application/json').end(JSON.stringify(search(searchParams.get('query') ?? '')));
    }
    if (pathname === '/seats') {
      return begin('application/json').end(JSON.stringify(checkSeats(searchParams.getAll('leg'))));
    }
    if (pathname === '/departures.json') {
      return begin('application/json').end(JSON.stringify(site.departures));
    }
    if (pathname === '/hosted') return pipeline(site.renderPage(), begin('text/html'));
    if (pathname === '/server') {
      return pipeline(
        renderPage(dataset, Number(searchParams.get('hours')) || 0),
        begin('text/html'),
      );
    }
    const name = pathname.slice(1) || 'index.html';
    const built = name.startsWith('advanced-element.') ? '../dist/' : 'dist/';
    const folder = /\.(html|css)$/.test(name) ? '' : built;
    const isServed = /^\w[\w.-]*$/.test(name) && extname(name) in TYPES;
    const body =
      isServed && (await readFile(new URL(folder + name, import.meta.url)).catch(() => null));
    return body ? begin(TYPES[extname(name)]).end(body) : response.writeHead(404).end('Not found');
  }

  const server = createServer(async (request, response) => {
    try {
      await answer(new URL(request.url, 'http://127.0.0.1'), response);
    } catch (error) {
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') console.error(error);
      response.destroy();
    }
  });
  site.host.attach(server, { path: '/live' });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, host: site.host, url: `http://127.0.0.1:${server.address().port}/` };
}

if (process.argv[1] === import.meta.filename) {
  const { url } = await startDemo(Number(process.env.PORT ?? 8000)).catch((error) => {
    if (error.code !== 'EADDRINUSE' || process.env.PORT) throw error;
    return startDemo(0);
  });
  console.log(`The demo is at ${url}`);
}
