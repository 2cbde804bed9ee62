import { AdvancedElement, bind, each, from, invoke } from 'advanced-element';
import type { Mirror } from 'advanced-element/remote';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { formatTime } from '../data/format.js';
import { controlStyles } from '../shell/control-styles.js';
import type { GateBoard } from './gate-board.js';

/** Shows a board, or its mirror. */
@customElement('gate-panel')
export class GatePanel extends AdvancedElement<Mirror<GateBoard>> {
  static override styles = [
    controlStyles,
    css`
      :host { display: grid; gap: 8px; font-size: 14px; font-variant-numeric: tabular-nums; }
      ol { display: grid; gap: 6px; margin: 0; padding: 0; }
      li, footer { display: flex; gap: 8px; align-items: center; }
      li > span, footer > span { flex: 1; min-width: 0; }
      time { margin-right: 6px; color: light-dark(#5b6472, #9aa4b2); }
      li input { width: 70px; }
      .problem { color: light-dark(#c4262e, #ff8087); }
    `,
  ];

  override render(): TemplateResult | typeof nothing {
    const board = this.viewModel;
    if (!board) return nothing;
    return html`<label>Notice <input class="notice" .value=${bind(board, 'notice')} /></label>
      <ol>${each(
        board.departures,
        (departure) => html`<li>
        <span><time>${from(() => formatTime(departure.time))}</time> ${from(departure, 'city')}</span>
        <input type="number" aria-label="Passengers" title="Passengers" .value=${bind(departure, 'passengers')} />
        <button class="delay" ${invoke(departure.delay)}>Delay</button>
        <button class="depart" ${invoke(board.depart, departure)}>Depart</button>
      </li>`,
      )}</ol>
      <footer>
        <span><b class="total">${from(board, 'passengers')}</b> passengers, counted by <b class="place">${from(board, 'place')}</b>.
          <span class="problem" role="alert">${from(() => Object.values(board.validation.errors)[0]?.[0])}</span></span>
        <button class="sort" ${invoke(board.sort)}>Sort</button>
      </footer>`;
  }
}
