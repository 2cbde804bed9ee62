import '@awesome.me/webawesome/dist/components/input/input.js';
import { bind, command, invoke, toViewModel } from 'advanced-element';
import { html } from 'lit';
import type { Page, Router } from '../models/router.ts';
import { services } from '../models/services.ts';

export function open(router: Router): Page {
  const form = toViewModel({ name: '' });
  const signIn = command(() => {
    services.session.user = form.name.trim() || null;
    router.go('/');
  });
  return {
    view: html`<h1>Sign in</h1>
      <form ${invoke(signIn)}>
        <wa-input label="Name" hint="Any name will do. Try baker." required .value=${bind(form, 'name')}></wa-input>
        <wa-button type="submit" variant="brand">Sign in</wa-button>
      </form>`,
  };
}
