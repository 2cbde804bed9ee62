// A small API in memory. Whoever gives a name is that user, so it is fit for an example alone.
import type { IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Connect, Plugin } from 'vite';
import { draftSchema } from '../src/models/draft-schema.ts';
import { articles, viewOf, type StoredArticle } from './articles.ts';

type Answer = [status: number, body: unknown];

const refusal = (status: number, message: string): Answer => [status, { '': message }];

function list(query: URLSearchParams, user: string): Answer {
  const [tag, text] = [query.get('tag'), query.get('search')?.toLowerCase() ?? ''];
  const found = articles
    .filter(({ tags, title }) => (!tag || tags.includes(tag)) && title.toLowerCase().includes(text))
    .sort((a, b) => (query.get('order') === 'popular' ? b.fans.size - a.fans.size : b.id - a.id));
  return [200, found.map((article) => viewOf(article, user))];
}

function save(data: unknown, user: string, existing?: StoredArticle): Answer {
  const { data: draft, error } = draftSchema.safeParse(data);
  if (!draft) {
    return [422, Object.fromEntries(error.issues.map((one) => [one.path.join('.'), one.message]))];
  }
  const errors: Record<string, string> = {};
  if (articles.some((other) => other !== existing && other.title === draft.title)) {
    errors.title = 'Another article has this title.';
  }
  draft.links.forEach(({ url }, index) => {
    if (url.startsWith('http:')) errors[`links.${index}.url`] = 'This site links only to https.';
  });
  if (Object.keys(errors).length) return [422, errors];
  if (existing) return [200, viewOf(Object.assign(existing, draft), user)];
  const article = { ...draft, id: articles.length + 1, author: user, fans: new Set<string>() };
  articles.push(article);
  return [201, viewOf(article, user)];
}

function favorite(article: StoredArticle, user: string, isFan: boolean): Answer {
  if (article.author === user) return refusal(403, 'You cannot favorite your own article.');
  if (isFan) article.fans.add(user);
  else article.fans.delete(user);
  return [200, viewOf(article, user)];
}

async function answer(request: IncomingMessage): Promise<Answer> {
  const { pathname, searchParams } = new URL(request.url!, 'http://localhost');
  const [, collection, id, action] = pathname.split('/');
  const user = decodeURIComponent(String(request.headers['x-user'] ?? ''));
  if (collection === 'tags') return [200, [...new Set(articles.flatMap(({ tags }) => tags))]];
  const article = articles.find((one) => String(one.id) === id);
  if (collection !== 'articles' || (id && !article)) {
    return refusal(404, 'There is no such article.');
  }
  if (request.method === 'GET') {
    return article ? [200, viewOf(article, user)] : list(searchParams, user);
  }
  if (!user) return refusal(401, 'Sign in first.');
  if (article && action === 'favorite') return favorite(article, user, request.method === 'PUT');
  if (article && article.author !== user) return refusal(403, 'This article is not yours.');
  return save(await json(request), user, article);
}

const handle: Connect.SimpleHandleFunction = async (request, response) => {
  const [status, body] = await answer(request).catch(() => refusal(400, 'The request is damaged.'));
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
};

/** Serves the API under `/api`, in the dev server and in the preview of a build. */
export const api = (): Plugin => ({
  name: 'api',
  configureServer: ({ middlewares }) => void middlewares.use('/api', handle),
  configurePreviewServer: ({ middlewares }) => void middlewares.use('/api', handle),
});
