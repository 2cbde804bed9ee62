import { AdvancedElement, bind, each, from, invoke } from 'advanced-element';
import type { Mirror } from 'advanced-element/remote';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Chat } from './view-models.js';

@customElement('chat-room')
export class ChatRoom extends AdvancedElement<Mirror<Chat>> {
  static override styles = css`
    :host { display: grid; grid-template: minmax(0, 1fr) auto / minmax(0, 1fr) min(160px, 28%); gap: 12px; min-height: 0; }
    /* A reversed column stays scrolled to its end. */
    .log { display: flex; flex-direction: column-reverse; overflow-y: auto; }
    ol, ul { margin: 0; padding: 0; list-style: none; }
    li { padding: 3px 0; overflow-wrap: anywhere; }
    aside { padding-left: 12px; border-left: 1px solid var(--line); overflow-y: auto; }
    h2 { margin: 0 0 4px; font-size: 13px; color: var(--muted); }
    form { grid-column: 1 / -1; display: flex; flex-wrap: wrap; gap: 8px; }
    input { flex: 1; min-width: 0; }
    input, button { padding: 8px 12px; font: inherit; }
    [role='alert'] { flex-basis: 100%; color: var(--problem); }
  `;

  override render(): TemplateResult | typeof nothing {
    const chat = this.viewModel;
    if (!chat) return nothing;
    return html`<div class="log" role="log" tabindex="0">
        <ol>${each(chat.room.lines, (line) => html`<li><b>${from(line, 'author')}</b> ${from(line, 'text')}</li>`)}</ol>
      </div>
      <aside>
        <h2>Here now</h2>
        <ul>${each(chat.people, (name) => html`<li>${name}</li>`)}</ul>
      </aside>
      <form ${invoke(chat.say)}>
        <input aria-label="Message" placeholder="Write a message" maxlength="2000" autocomplete="off" .value=${bind(chat, 'draft')} />
        <button>Send</button>
        <span role="alert">${from(() => (chat.say.error as Error | undefined)?.message)}</span>
      </form>`;
  }
}
