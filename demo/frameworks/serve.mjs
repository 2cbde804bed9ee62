import { createServer } from 'node:http';
import { extname } from 'node:path';
import { contentOf } from './build.mjs';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '': 'text/html' };

const server = createServer(async ({ url }, response) => {
  const content = await contentOf(url);
  if (content === undefined) response.writeHead(404).end('Not found');
  else response.writeHead(200, { 'content-type': TYPES[extname(url)] }).end(content);
}).listen(Number(process.env.PORT ?? 8001), '127.0.0.1', () => {
  console.log(`The framework apps are at http://127.0.0.1:${server.address().port}/`);
});
