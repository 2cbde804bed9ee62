import { html, render } from '@lit-labs/ssr';
import { collectResultSync } from '@lit-labs/ssr/lib/render-result.js';
import { ROOMS, type User } from './database.js';

const page = (title: string, body: unknown): string =>
  collectResultSync(
    render(html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>${title}</title>
          <link rel="icon" href="data:," />
          <link rel="stylesheet" href="/page.css" />
        </head>
        <body>${body}</body>
      </html>`),
  );

export const signInPage = (): string =>
  page(
    'Sign in',
    html`<form class="sign-in" method="post" action="/sign-in">
      <h1>Chat</h1>
      <label>Your name <input name="name" required maxlength="30" pattern=".*\\S.*" autofocus /></label>
      <button>Sign in</button>
      <p>This example asks for no password. For a second user, open a private window.</p>
    </form>`,
  );

export const roomPage = (user: User, room: string): string =>
  page(
    `#${room}`,
    html`<header>
        <nav aria-label="Rooms">${ROOMS.map(
          (name) =>
            html`<a href="/rooms/${name}" aria-current=${name === room ? 'page' : 'false'}>#${name}</a>`,
        )}</nav>
        <form method="post" action="/sign-out"><span>${user.name}</span> <button>Sign out</button></form>
      </header>
      <chat-room data-room=${room}></chat-room>
      <p id="status" role="status"></p>
      <script type="module" src="/client.js"></script>`,
  );
