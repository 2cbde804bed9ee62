import { html } from '@lit-labs/ssr';
import { renderToStream, root } from 'advanced-element/server';
import type { Readable } from 'node:stream';
import { LiveBoard } from '../board/view-models/live-board.js';
import type { Dataset } from '../data/dataset.js';
import { timetableOf } from '../data/timetable.js';
import './classes.js';

/** The board at Chicago O'Hare, some hours after the data begins. */
export function renderPage(dataset: Dataset, hours: number): Readable {
  const board = new LiveBoard(timetableOf(dataset, 'ORD'));
  board.advance(hours * 60);
  return renderToStream(html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Server-rendered board · advanced-element</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="page.css" />
        <script type="module" src="served.js"></script>
      </head>
      <body class="narrow">
        <header>
          <div>
            <h1>Server-rendered board</h1>
            <p>Readable with JavaScript off. With it on, totals follow your edits.</p>
          </div>
          <nav><a id="later" href="server?hours=${hours + 6}">Six hours later</a><a href="./">Back to the demo</a></nav>
        </header>
        <main>${root('airport-board', { viewModel: board.airport, key: 'ORD' })}</main>
        <footer>Flights: U.S. Bureau of Transportation Statistics, 2001, as published in vega-datasets. Terminals, gates, passenger counts and arrival times are derived.</footer>
      </body>
    </html>`);
}
