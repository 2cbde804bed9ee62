import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Connect, Plugin } from 'vite';
import { articles, viewOf } from './articles.ts';

type Renderer = { render(data: object): Promise<string> };

function serve(load: () => Promise<[page: string, Renderer]>): Connect.NextHandleFunction {
  return async (request, response, next) => {
    const article = articles.find(({ id }) => request.url === `/share/${id}`);
    if (!article) return next();
    try {
      const [page, { render }] = await load();
      const html = await render(viewOf(article));
      response.setHeader('content-type', 'text/html');
      // A function keeps a "$" in the article from being read as a pattern.
      response.end(page.replace('<!--article-->', () => html));
    } catch (error) {
      next(error);
    }
  };
}

/** Renders `/share/:id` on the server: from the source in the dev server, and else from the build. */
export const sharePages = (): Plugin => ({
  name: 'share-pages',
  configureServer(server) {
    server.middlewares.use(
      serve(async () => [
        await server.transformIndexHtml('/share.html', await readFile('share.html', 'utf8')),
        (await server.ssrLoadModule('/src/share/server.ts')) as Renderer,
      ]),
    );
  },
  configurePreviewServer(server) {
    server.middlewares.use(
      serve(async () => [
        await readFile('dist/client/share.html', 'utf8'),
        await import(pathToFileURL(resolve('dist/server/server.js')).href),
      ]),
    );
  },
});
