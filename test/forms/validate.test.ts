import { expect } from '@open-wc/testing';
import { html } from 'lit';
import * as v from 'valibot';
import { z } from 'zod';
import { subscriptionCount } from '../../src/devtools/index.js';
import {
  batch,
  bind,
  command,
  each,
  from,
  settled,
  toViewModel,
  validate,
} from '../../src/index.js';
import { delay, text } from '../support/dom.js';
import { reportedErrors } from '../support/errors.js';
import { Flight, flights, Gate } from '../support/models.js';
import { enter, form, type } from './support.js';

const LIBRARIES = {
  Zod: {
    schema: z.object({
      code: z.string().min(2, 'Too short'),
      gate: z.object({ name: z.string().min(1, 'No name') }).nullable(),
    }),
    list: z.object({ stops: z.array(z.object({ code: z.string().min(2, 'Too short') })) }),
    slow: (check) => z.object({ code: z.string().refine(async (code) => check(code), 'Taken') }),
  },
  Valibot: {
    schema: v.object({
      code: v.pipe(v.string(), v.minLength(2, 'Too short')),
      gate: v.nullable(v.object({ name: v.pipe(v.string(), v.minLength(1, 'No name')) })),
    }),
    list: v.object({
      stops: v.array(v.object({ code: v.pipe(v.string(), v.minLength(2, 'Too short')) })),
    }),
    slow: (check) => v.objectAsync({ code: v.pipeAsync(v.string(), v.checkAsync(check, 'Taken')) }),
  },
};

for (const [library, { schema, list, slow }] of Object.entries(LIBRARIES)) {
  describe(`validate with ${library}`, () => {
    it('keeps valid and errors current, inside a batch too', () => {
      const flight = new Flight();
      const validation = validate(flight, schema);
      expect([validation.valid, validation.pending, { ...validation.errors }]).to.eql([
        true,
        false,
        {},
      ]);
      batch(() => {
        flight.code = 'A';
        flight.gate = new Gate('');
        expect([validation.valid, { ...validation.errors }]).to.eql([
          false,
          { code: ['Too short'], 'gate.name': ['No name'] },
        ]);
      });
      expect(subscriptionCount(flight.gate.terminal)).to.equal(0);
    });

    it('reaches a control through the platform, and a screen reader once it is touched', async () => {
      const flight = new Flight('A');
      const validation = validate(flight, schema);
      const { host, control } = await form(
        () => html`<input .value=${bind(flight, 'code')} />${from(validation, 'errors.code.0')}`,
      );
      const look = () => [
        control.validationMessage,
        control.ariaInvalid,
        control.matches(':user-invalid'),
        text(host),
      ];
      expect(look()).to.eql(['Too short', null, false, 'Too short']);
      await type(control, '{End}{Backspace}{Tab}');
      expect(look()).to.eql(['Too short', 'true', true, 'Too short']);
      await type(control, 'AB');
      expect(look()).to.eql(['', null, false, '']);
    });

    it("reaches the controls of a collection's members, wherever they move", async () => {
      const trip = { stops: flights('AA', 'B') };
      const validation = validate(trip, list);
      const { all, element } = await form(
        () =>
          html`<form>${each(trip.stops, (stop) => html`<input .value=${bind(stop, 'code')} />`)}</form>`,
      );
      trip.stops.reverse();
      element.requestSubmit();
      await settled();
      expect([Object.keys(validation.errors), all.map(({ ariaInvalid }) => ariaInvalid)]).to.eql([
        ['stops.0.code'],
        [null, 'true'],
      ]);
    });

    it('never lets a slow result overwrite a newer one', async () => {
      const answers = new Map();
      const answerFor = (code) =>
        answers.get(code) ?? answers.set(code, Promise.withResolvers()).get(code);
      const flight = new Flight('slow');
      const validation = validate(
        flight,
        slow((code) => answerFor(code).promise),
      );
      await delay();
      flight.code = 'fast';
      await delay();
      expect([validation.pending, validation.valid]).to.eql([true, false]);
      for (const [code, isFree] of [
        ['fast', true],
        ['slow', false],
      ]) {
        answerFor(code).resolve(isFree);
        await delay();
        expect([validation.pending, validation.valid]).to.eql([false, true]);
      }
    });
  });
}

describe('validate', () => {
  it('can be a field of the view model, before the fields it checks', () => {
    class Trip extends Gate {
      validation = validate(
        this,
        z.strictObject({
          name: z.string(),
          terminal: z.any(),
          stops: z.array(z.instanceof(Flight)).min(1),
        }),
      );
      save = command(() => {}, { canExecute: () => this.validation.valid });
      stops = flights('A');
    }
    const trip = new Trip();
    expect([trip.save.canExecute, { ...trip.validation.errors }]).to.eql([true, {}]);
    trip.stops.clear();
    expect([trip.save.canExecute, Object.keys(trip.validation.errors)]).to.eql([false, ['stops']]);
  });

  it('is left out of JSON, as a command is', () => {
    const model = toViewModel({ name: 'a' });
    Object.assign(model, { validation: validate(model, z.any()), save: command(() => {}) });
    expect(JSON.stringify({ ...model })).to.equal('{"name":"a"}');
  });

  it('shows what toViewModel made as plain data', () => {
    const model = toViewModel({ fares: { economy: 1, constructor: 2 } });
    const validation = validate(
      model,
      z.object({ fares: z.record(z.string(), z.number().positive()) }),
    );
    expect(validation.valid).to.equal(true);
    model.fares.economy = -1;
    expect([Object.keys(validation.errors), validation.errors.constructor]).to.eql([
      ['fares.economy'],
      undefined,
    ]);
  });

  it('follows what an async schema reads after an await', async () => {
    const flight = new Flight();
    const check = async (value) => (
      await 0,
      value.passengers ? { issues: [{ message: 'Full' }] } : {}
    );
    const validation = validate(flight, { '~standard': { validate: check } });
    await delay();
    flight.passengers = 1;
    await delay();
    expect({ ...validation.errors }).to.eql({ '': ['Full'] });
  });

  it('reports a schema that throws, and is not valid', () => {
    const errors = reportedErrors();
    const validation = validate(new Flight(), {
      '~standard': { validate: () => expect.fail('boom') },
    });
    expect([validation.valid, errors.length]).to.eql([false, 1]);
    expect(() => validate(new Flight(), {} as never)).to.throw('needs a Standard Schema');
  });

  it('ends with its signal, and withdraws its messages', async () => {
    const [flight, controller] = [new Flight(), new AbortController()];
    validate(flight, LIBRARIES.Zod.schema, { signal: controller.signal });
    const { control } = await form(() => html`<input .value=${bind(flight, 'code')} />`);
    await enter(control, 'A');
    expect(control.validity.valid).to.equal(false);
    controller.abort();
    await settled();
    expect([control.validity.valid, subscriptionCount(flight.gate)]).to.eql([true, 0]);
  });
});
