import { AdvancedElement, bind, from, invoke, numberConverter } from 'advanced-element';
import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { formatTime } from '../data/format.js';
import { controlStyles } from '../shell/control-styles.js';
import type { FlightDraft } from './flight-draft.js';

const number = numberConverter({ locale: 'en-US' });

/** A dialog that is open for as long as it has a view model. Fires `close`. */
@customElement('flight-editor')
export class FlightEditor extends AdvancedElement<FlightDraft> {
  static override styles = [
    controlStyles,
    css`
      dialog { box-sizing: border-box; width: 360px; padding: 20px; border: 1px solid light-dark(#e2e5ea, #3c4450); border-radius: 12px; background: light-dark(#f6f7f9, #12151a); }
      dialog::backdrop { background: #0008; }
      form { display: grid; gap: 4px; }
      h2, p { margin: 0; }
      h2 { font-size: 18px; }
      p { margin-bottom: 10px; color: light-dark(#5b6472, #9aa4b2); font-size: 13px; }
      small { min-height: 17px; color: light-dark(#c4262e, #ff8087); font-size: 12px; }
      footer { display: flex; gap: 8px; justify-content: end; }
    `,
  ];

  private get dialog(): HTMLDialogElement {
    return this.renderRoot.querySelector('dialog')!;
  }

  override render(): TemplateResult {
    return html`<dialog aria-labelledby="title" @close=${() => this.dispatchEvent(new Event('close'))}>
      ${this.viewModel ? this.renderForm(this.viewModel) : nothing}
    </dialog>`;
  }

  protected override updated(changed: PropertyValues): void {
    if (!changed.has('viewModel')) return;
    if (this.viewModel) this.dialog.showModal();
    else this.dialog.close();
  }

  private renderForm(draft: FlightDraft): TemplateResult {
    const { flight, save, validation } = draft;
    const field = (
      name: 'gate' | 'passengers' | 'delay',
      label: string,
      value: unknown,
    ): TemplateResult => html`
      <label>${label} <input name=${name} autocomplete="off" aria-describedby="${name}-error" .value=${value} /></label>
      <small id="${name}-error" aria-live="polite">${from(() => validation.message(draft, name))}</small>`;
    return html`<form ${invoke(save)}>
      <h2 id="title">${flight.direction === 'departures' ? 'To' : 'From'} ${flight.city}</h2>
      <p>${formatTime(flight.time)}. Saving is simulated, and takes a second.</p>
      ${field('gate', 'Gate', bind(draft, 'gate'))}
      ${field('passengers', 'Passengers', bind(draft, 'passengers', { converter: number }))}
      ${field('delay', 'Delay in minutes', bind(draft, 'delay', { converter: number }))}
      <label class="check"><input type="checkbox" .checked=${bind(draft, 'isCancelled')} /> Cancelled</label>
      <footer>
        <button type="button" @click=${() => (save.isExecuting ? save.cancel() : this.dialog.close())}>${from(() => (save.isExecuting ? 'Stop saving' : 'Close'))}</button>
        <button class="primary">${from(() => (save.isExecuting ? 'Saving…' : 'Save'))}</button>
      </footer>
    </form>`;
  }
}
