import { Router } from './models/router.ts';

export const router: Router = new Router({
  '/': async () => (await import('./pages/feed-page.ts')).open(router),
  '/sign-in': async () => (await import('./pages/sign-in-page.ts')).open(router),
  '/article/:id': async ({ id }, signal) =>
    (await import('./pages/article-page.ts')).open(id!, signal),
  '/editor/:id?': async ({ id }, signal) =>
    (await import('./pages/editor-page.ts')).open(router, id, signal),
});
