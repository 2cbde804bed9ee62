import { from } from 'advanced-element';
import { html } from 'lit';
import { advancedSubject } from './advanced.js';

export default advancedSubject(
  (flight) =>
    html`<div><span>${from(flight, (f) => f.origin)}</span><span>${from(flight, (f) => f.destination)}</span><span>${from(flight, (f) => f.delay)}</span><span>${from(flight, (f) => f.gate.name)}</span></div>`,
);
