import { html } from 'lit';
import { advancedSubject } from './advanced.js';

export default advancedSubject(
  (flight) =>
    html`<div><span>${flight.origin}</span><span>${flight.destination}</span><span>${flight.delay}</span><span>${flight.gate.name}</span></div>`,
);
