import '@awesome.me/webawesome/dist/components/button/button.js';
import { AdvancedElement, from } from 'advanced-element';
import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { sharedStyles } from './elements/shared-styles.ts';
import { rememberUser } from './models/remember-user.ts';
import type { Router } from './models/router.ts';
import { services } from './models/services.ts';
import { router } from './routes.ts';

const { session } = services;
rememberUser(session);

function currentPage({ page }: Router): unknown {
  if (page.error instanceof Error) return html`<h1>${page.error.message}</h1>`;
  return keyed(page.value, page.value?.view);
}

function account(): TemplateResult {
  if (!session.user) return html`<a href="/sign-in">Sign in</a>`;
  return html`<a href="/editor">Write</a>
    <wa-button size="s" appearance="plain" @click=${() => (session.user = null)}>Sign out ${session.user}</wa-button>`;
}

@customElement('articles-app')
export class ArticlesApp extends AdvancedElement<Router> {
  static styles = [
    sharedStyles,
    css`
      nav { min-height: 4rem; border-bottom: 1px solid var(--wa-color-surface-border); }
      nav :first-child { margin-right: auto; font-weight: bold; }
      [role='alert'] { padding: 0.5rem 1rem; background: var(--wa-color-danger-fill-quiet); }
    `,
  ];

  @state() accessor problem = '';

  constructor() {
    super();
    this.viewModel = router;
  }

  onActivated(signal: AbortSignal): void {
    navigation.addEventListener('navigatesuccess', () => (this.problem = ''), { signal });
  }

  /** A command that fails, anywhere in the page, ends up here. */
  #showProblem(event: CustomEvent<{ error: Error }>): void {
    event.preventDefault();
    const { cause, message } = event.detail.error;
    this.problem = cause instanceof Error ? cause.message : message;
  }

  render(): TemplateResult {
    return html`
      <nav class="row"><a href="/">Articles</a> ${from(account)}</nav>
      ${
        this.problem
          ? html`<p class="row" role="alert">${this.problem}
        <wa-button size="s" appearance="plain" @click=${() => (this.problem = '')}>Dismiss</wa-button></p>`
          : nothing
      }
      <main aria-busy=${from(router, 'page.loading')} @render-error=${this.#showProblem}>${from(router, currentPage)}</main>
    `;
  }
}
