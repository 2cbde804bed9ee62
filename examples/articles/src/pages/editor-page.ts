import '@awesome.me/webawesome/dist/components/input/input.js';
import '@awesome.me/webawesome/dist/components/select/select.js';
import '@awesome.me/webawesome/dist/components/textarea/textarea.js';
import { AdvancedElement, bind, each, from, invoke } from 'advanced-element';
import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { confirmDialog } from '../elements/confirm-dialog.ts';
import { sharedStyles } from '../elements/shared-styles.ts';
import { TAGS } from '../models/draft-schema.ts';
import { Editor, Link } from '../models/editor.ts';
import type { Page, Router } from '../models/router.ts';
import { services } from '../models/services.ts';

const hint = (message: () => string | undefined): TemplateResult =>
  html`<span slot="hint" class="error">${from(message)}</span>`;

const linkRow = (link: Link, { draft, validation }: Editor): TemplateResult =>
  html`<div class="link">
    <wa-input label="Label" .value=${bind(link, 'label')}>${hint(() => validation.message(link, 'label'))}</wa-input>
    <wa-input label="Address" .value=${bind(link, 'url')}>${hint(() => validation.message(link, 'url'))}</wa-input>
    <wa-button appearance="plain" @click=${() => draft.links.remove(link)}>Remove</wa-button>
  </div>`;

@customElement('editor-page')
export class EditorPage extends AdvancedElement<Editor> {
  static styles = [
    sharedStyles,
    css`.link { display: grid; grid-template-columns: 1fr 2fr auto; gap: 1rem; } .link wa-input { min-width: 0; } .link wa-button { margin-top: 1.75rem; }`,
  ];

  render(): TemplateResult {
    const editor = this.viewModel!;
    const { draft, validation, edits } = editor;
    return html`
      <h1>${draft.id ? 'Edit your article' : 'A new article'}</h1>
      <form ${invoke(editor.publish)}>
        <wa-input label="Title" .value=${bind(draft, 'title')}>${hint(() => validation.message(draft, 'title'))}</wa-input>
        <wa-textarea label="Text" .value=${bind(draft, 'body')}>${hint(() => validation.message(draft, 'body'))}</wa-textarea>
        <wa-select label="Tags" multiple .value=${bind(draft, 'tags')}>
          ${TAGS.map((tag) => html`<wa-option value=${tag}>${tag}</wa-option>`)}
        </wa-select>
        ${each(draft.links, (link) => linkRow(link, editor))}
        <div class="row">
          <wa-button type="submit" variant="brand">Publish</wa-button>
          <wa-button appearance="outlined" @click=${() => draft.links.push(new Link())}>Add a link</wa-button>
          <wa-button appearance="outlined" ?disabled=${from(() => !edits.canUndo)} @click=${edits.undo}>Undo</wa-button>
          <span class="error" role="alert">${from(() => validation.message(draft, ''))}</span>
        </div>
      </form>
      ${confirmDialog(editor.confirm)}
    `;
  }
}

export async function open(
  router: Router,
  id: string | undefined,
  signal: AbortSignal,
): Promise<Page> {
  const article = id ? await services.api.send<object>('GET', `articles/${id}`, signal) : {};
  const editor = new Editor(services, router, article);
  return {
    view: html`<editor-page .viewModel=${editor}></editor-page>`,
    hasUnsavedChanges: () => editor.edits.dirty,
    confirmLeaving: () => editor.confirmLeaving(),
  };
}
