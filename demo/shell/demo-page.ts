import { AdvancedElement, bind, from } from 'advanced-element';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { ALL_AIRPORTS, type Dataset, type FlightChange } from '../data/dataset.js';
import { formatTime } from '../data/format.js';
import { SORT_ORDERS } from '../data/rules.js';
import '../editor/flight-editor.js';
import { controlStyles } from './control-styles.js';
import type { DemoViewModel } from './demo-view-model.js';
import { ROW_COUNTS } from './start-options.js';

const airportOptions = ({ airports }: Dataset): TemplateResult[] =>
  Object.entries(airports)
    .sort(([, a], [, b]) => a.city.localeCompare(b.city))
    .map(([code, { city }]) => html`<option value=${code}>${city} (${code})</option>`);

const count = (value: number): string => Math.round(value).toLocaleString('en-US');

@customElement('demo-page')
export class DemoPage extends AdvancedElement<DemoViewModel> {
  static override styles = [
    controlStyles,
    css`
      .controls { display: flex; flex-wrap: wrap; gap: 10px 12px; align-items: end; }
      .controls > label:nth-child(-n + 2) { flex: 1 1 170px; }
      .group { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; }
      .clock { min-width: 100px; font-size: 14px; font-variant-numeric: tabular-nums; }
      .play { width: 74px; }
      .pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 24px; }
      .totals { position: sticky; top: 0; z-index: 1; margin: 8px 0; padding: 10px 0; background: light-dark(#f6f7f9, #12151a); }
      .totals section { display: flex; flex-wrap: wrap; gap: 4px 24px; align-items: center; justify-content: space-between; padding: 10px 14px; border-radius: 10px; background: light-dark(#1d222b, #232934); color: #fff; }
      h2 { margin: 0; font-size: 15px; }
      .totals section:first-child h2 { color: #f5c518; }
      dl { display: flex; flex-wrap: wrap; gap: 2px 22px; margin: 0; }
      dt { color: #b4bcc8; font-size: 11px; }
      dd { margin: 0; font-size: 19px; font-weight: 600; font-variant-numeric: tabular-nums; }
      .boards h2 { display: none; }
      @media (max-width: 760px) {
        .totals { gap: 8px; }
        dl { gap: 2px 12px; }
        dd { font-size: 15px; }
        .boards { grid-template-columns: minmax(0, 1fr); }
        .boards h2 { display: block; margin: 8px 0; }
      }
    `,
  ];

  override render(): TemplateResult {
    const page = this.viewModel!;
    return html`${this.renderControls(page)}
      <div class="pair totals">${this.renderTotals(page, 'advanced', 'advanced-element')} ${this.renderTotals(page, 'lit', 'Plain Lit')}</div>
      <div class="pair boards"
        @flight-change=${({ detail }: CustomEvent<FlightChange>) => page.change(detail)}
        @flight-edit=${({ detail }: CustomEvent<FlightChange>) => page.edit(detail.id)}>
        <section aria-label="Board on advanced-element"><h2>advanced-element</h2>${page.comparison.advanced.element}</section>
        <section aria-label="Board on plain Lit"><h2>Plain Lit</h2>${page.comparison.lit.element}</section>
      </div>
      <flight-editor .viewModel=${from(page, 'draft')} @close=${() => (page.draft = undefined)}></flight-editor>`;
  }

  private renderControls(page: DemoViewModel): TemplateResult {
    return html`<div class="controls">
      <label>Airport
        <select id="airport" .value=${bind(page, 'airport')}>
          <option value=${ALL_AIRPORTS}>All ${count(page.dataset.flights.length)} flights</option>
          ${airportOptions(page.dataset)}
        </select>
      </label>
      <label>Name <input id="name" .value=${bind(page, 'name')} /></label>
      <label>Sort by
        <select id="sort" .value=${bind(page, 'sortOrder')}>${Object.keys(SORT_ORDERS).map((order) => html`<option>${order}</option>`)}</select>
      </label>
      <label>Rows per list
        <select id="rows" .value=${bind(page, 'rowsPerList')}>${ROW_COUNTS.map((rows) => html`<option>${rows}</option>`)}</select>
      </label>
      <div class="group">
        <button id="play" class="primary play" @click=${() => (page.isPlaying = !page.isPlaying)}>${from(() => (page.isPlaying ? 'Pause' : 'Replay'))}</button>
        <button id="step" @click=${() => page.tick()}>Step</button>
        <span id="clock" class="clock">${from(() => formatTime(page.clock))}</span>
      </div>
      <div class="group">
        <button id="reset" @click=${() => page.reset()}>Reset graph</button>
        <button id="clear" @click=${() => page.clearTotals()}>Clear totals</button>
        <label class="check"><input id="flash" type="checkbox" .checked=${bind(page, 'flashes')} /> Flash changes</label>
      </div>
    </div>`;
  }

  private renderTotals(
    page: DemoViewModel,
    board: 'advanced' | 'lit',
    title: string,
  ): TemplateResult {
    return html`<section id="${board}-totals">
      <h2>${title}</h2>
      <dl>
        <div><dt>Renders</dt><dd>${from(() => count(page.totals[board].renders))}</dd></div>
        <div><dt>DOM changes</dt><dd>${from(() => count(page.totals[board].domChanges))}</dd></div>
        <div><dt>Script time</dt><dd>${from(() => count(page.totals[board].time))} ms</dd></div>
      </dl>
    </section>`;
  }
}
