import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { html } from 'lit';
import { bind, makeReactive } from '../../src/index.js';
import { enter, form } from './support.js';

// WebKit keeps the zone that it was started in, and is started once in each.
const zones = await executeServerCommand<string[], void>('list-time-zones');

describe('a date input', () => {
  afterEach(() => executeServerCommand('set-time-zone', {}));

  for (const name of zones) {
    it(`keeps its day in ${name}`, async () => {
      await executeServerCommand('set-time-zone', { name });
      expect(new Intl.DateTimeFormat().resolvedOptions().timeZone).to.equal(name);
      const model = makeReactive({ day: new Date(2018, 0, 1) });
      const { control } = await form(
        () => html`<input type="date" .value=${bind(model, 'day')} />`,
      );
      expect(control.value).to.equal('2018-01-01');
      await enter(control, '2018-11-04');
      expect([model.day.toDateString(), control.value]).to.eql(['Sun Nov 04 2018', '2018-11-04']);
    });
  }
});
