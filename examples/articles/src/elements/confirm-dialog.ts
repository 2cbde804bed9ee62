import '@awesome.me/webawesome/dist/components/dialog/dialog.js';
import { from, invoke, type Interaction } from 'advanced-element';
import { html, type TemplateResult } from 'lit';

/** Shows an interaction's questions. Closing the dialog answers no. */
export function confirmDialog(confirm: Interaction<string, boolean>): TemplateResult {
  const { answer } = confirm;
  function dismiss(event: Event): void {
    if (!answer.canExecute) return;
    // Another question may be waiting, so it is the binding that closes the dialog.
    event.preventDefault();
    void answer.execute(false);
  }
  return html`<wa-dialog label="Are you sure?" .open=${from(answer, 'canExecute')} @wa-hide=${dismiss}>
    ${from(confirm, 'request')}
    <wa-button slot="footer" appearance="outlined" ${invoke(answer, false)}>No</wa-button>
    <wa-button slot="footer" variant="danger" ${invoke(answer, true)}>Yes</wa-button>
  </wa-dialog>`;
}
