import assert from 'node:assert/strict';
import { renderThunked } from '@lit-labs/ssr';
import { collectResult } from '@lit-labs/ssr/lib/render-result.js';
import { html, LitElement } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { AdvancedElement, each, from, toViewModel } from 'advanced-element';
import { renderToString } from 'advanced-element/server';
import { flights } from './flights.mjs';

const row = (a, b, c, d) =>
  html`<div><span>${a}</span><span>${b}</span><span>${c}</span><span>${d}</span></div>`;

customElements.define(
  'advanced-row',
  class extends AdvancedElement {
    render() {
      const flight = this.viewModel;
      return row(
        from(flight, 'origin'),
        from(flight, 'destination'),
        from(flight, 'delay'),
        from(flight, 'gate'),
      );
    }
  },
);

customElements.define(
  'lit-row',
  class extends LitElement {
    static properties = { flight: { attribute: false } };
    render() {
      const { origin, destination, delay, gate } = this.flight;
      return row(origin, destination, delay, gate);
    }
  },
);

const RENDERERS = {
  advanced: (models) =>
    renderToString(
      html`${each(models, (flight) => html`<advanced-row .viewModel=${flight}></advanced-row>`)}`,
    ),
  lit: (data) =>
    collectResult(
      renderThunked(
        html`${repeat(
          data,
          ({ id }) => id,
          (flight) => html`<lit-row .flight=${flight}></lit-row>`,
        )}`,
      ),
    ),
};

/** Milliseconds to render an element for each row to a string. The view models are made beforehand. */
export async function timeServer(name, rows) {
  const data = flights.slice(0, rows);
  const input = name === 'advanced' ? toViewModel(data) : data;
  const start = performance.now();
  const markup = await RENDERERS[name](input);
  const time = performance.now() - start;
  assert.equal(
    markup.replace(/<[^>]*>/g, ''),
    data.map((f) => f.origin + f.destination + f.delay + f.gate).join(''),
  );
  return time;
}
