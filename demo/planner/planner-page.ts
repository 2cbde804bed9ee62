import { AdvancedElement, bind, each, from, invoke } from 'advanced-element';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { controlStyles } from '../shell/control-styles.js';
import './flight-finder.js';
import type { Planner } from './planner.js';
import type { Leg } from './trip.js';

@customElement('planner-page')
export class PlannerPage extends AdvancedElement<Planner> {
  static override styles = [
    controlStyles,
    css`
      :host { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr)); gap: 20px; align-items: start; }
      flight-finder, form { padding: 16px; border-radius: 10px; background: light-dark(#fff, #191d24); }
      form, ol { display: grid; gap: 10px; }
      ol { margin: 0; padding: 0; }
      li, footer { display: flex; gap: 8px; align-items: center; font-size: 14px; }
      footer { flex-wrap: wrap; }
      li span, footer span { flex: 1; }
      li input { width: 64px; }
      small { display: block; color: light-dark(#5b6472, #9aa4b2); }
      #name-error { min-height: 1.2em; margin-top: -6px; }
      p { margin: 0; font-size: 14px; }
      [role='alert'], .error { color: light-dark(#c4262e, #ff8087); }
    `,
  ];

  override render(): TemplateResult {
    const planner = this.viewModel!;
    const { finder, trip, edits, validation } = planner;
    return html`<flight-finder .viewModel=${finder}>
        <button id="add" ${invoke(planner.addSelected)}>Add ${from(finder, 'selected.size')} to the trip</button>
      </flight-finder>
      <form ${invoke(planner.save)}>
        <p role="alert" ?hidden=${from(() => !planner.problem)}>${from(planner, 'problem')}</p>
        <label>Trip <input id="name" aria-describedby="name-error" .value=${bind(trip, 'name', { debounce: 400 })} /></label>
        <small id="name-error" class="error" aria-live="polite">${from(() => validation.message(trip, 'name'))}</small>
        <ol>${each(trip.legs, (leg) => this.renderLeg(leg))}</ol>
        <p>${from(() => (trip.legs.length ? `${trip.seatMiles.toLocaleString('en-US')} seat miles` : 'No flights yet.'))}</p>
        <small id="trip-error" class="error" aria-live="polite">${from(() => validation.message(trip, ''))}</small>
        <footer>
          <span id="state" role="status">${from(() => (edits.dirty ? 'Unsaved changes' : 'No changes'))}</span>
          <button type="button" id="undo" ?disabled=${from(() => !edits.canUndo)} @click=${edits.undo}>Undo</button>
          <button type="button" id="redo" ?disabled=${from(() => !edits.canRedo)} @click=${edits.redo}>Redo</button>
          <button type="button" id="revert" @click=${edits.revert}>Revert</button>
          <button id="save" class="primary">Save</button>
        </footer>
      </form>`;
  }

  private renderLeg(leg: Leg): TemplateResult {
    const { trip, validation } = this.viewModel!;
    return html`<li>
      <span>${leg.route}<small>${leg.date}</small>
        <small id="seats-${leg.id}" class="error" aria-live="polite">${from(() => validation.message(leg, 'seats'))}</small></span>
      <input type="number" min="1" max="9" aria-label="Seats" aria-describedby="seats-${leg.id}" title="Seats" .value=${bind(leg, 'seats')} />
      <button type="button" @click=${() => trip.legs.remove(leg)}>Remove</button>
      <button type="button" class="up" aria-label="Move up" @click=${() => trip.moveUp(leg)}>↑</button>
    </li>`;
  }
}
