import { html } from '@lit-labs/ssr';
import { createHost, type Host } from 'advanced-element/host';
import { renderToStream, root } from 'advanced-element/server';
import type { Readable } from 'node:stream';
import { movementsAt, type Dataset } from '../data/dataset.js';
import { GateBoard, type DepartureData } from './gate-board.js';
import './gate-panel.js';

interface Site {
  readonly departures: DepartureData[];
  readonly host: Host;
  renderPage(): Readable;
}

/** The server's part: a board that all visitors share, and one for each. */
export function createSite(dataset: Dataset): Site {
  const departures = movementsAt(dataset, 'ORD')
    .filter(({ direction }) => direction === 'departures')
    .slice(0, 4)
    .map(({ id, time, city, passengers }) => ({ id, time, city, passengers }));
  const shared = new GateBoard(departures);
  const own = (): GateBoard => new GateBoard(departures);
  const renderPage = (): Readable =>
    renderToStream(html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>Hosted view models · advanced-element</title>
          <link rel="icon" href="data:," />
          <link rel="stylesheet" href="page.css" />
          <link rel="stylesheet" href="hosted.css" />
          <script type="module" src="hosted.js"></script>
        </head>
        <body>
          <header>
            <div>
              <h1>One board, four places</h1>
              <p>The same element and the same view model. Only where the state lives differs.</p>
            </div>
            <nav><a href="hosted" target="_blank">Open a second tab</a><a href="./">Back to the demo</a></nav>
          </header>
          <p class="link">
            <label>Round trip to the server
              <select id="latency"><option value="0">0 ms</option><option value="300">300 ms</option><option value="1000">1 s</option></select>
            </label>
            <button id="drop">Drop the link</button>
            <span>Connection: <b id="state" role="status">closed</b></span>
          </p>
          <main>
            <section id="in-page"><h2>In the page</h2><gate-panel></gate-panel></section>
            <section id="in-worker"><h2>In a worker</h2><gate-panel></gate-panel></section>
            <section id="on-server"><h2>On the server, shared by all tabs</h2>${root('gate-panel', { hosted: { name: 'shared' }, viewModel: shared })}</section>
            <section id="moving"><h2>On the server, then in the page after four seconds</h2>${root('gate-panel', { hosted: { name: 'own' }, viewModel: own() })}</section>
          </main>
          <footer>Flights: U.S. Bureau of Transportation Statistics, 2001, as published in vega-datasets. Passenger counts are derived.</footer>
        </body>
      </html>`);
  return { departures, host: createHost({ shared: () => shared, own }), renderPage };
}
