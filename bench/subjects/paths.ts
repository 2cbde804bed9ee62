import { from } from 'advanced-element';
import { html } from 'lit';
import { advancedSubject } from './advanced.js';

export default advancedSubject(
  (flight) =>
    html`<div><span>${from(flight, 'origin')}</span><span>${from(flight, 'destination')}</span><span>${from(flight, 'delay')}</span><span>${from(flight, 'gate.name')}</span></div>`,
);
