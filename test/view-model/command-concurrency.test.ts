import { expect } from '@open-wc/testing';
import { command, makeReactive, whenAnyValue } from '../../src/index.js';
import { delay } from '../support/dom.js';

function saving(concurrency, canExecute?) {
  const log = [];
  const save = command(
    async (name: string, signal) => {
      log.push(`begin ${name}`);
      await delay(2);
      signal.throwIfAborted();
      if (name === 'bad') throw new Error('Refused');
      log.push(`end ${name}`);
      return name;
    },
    { concurrency, canExecute },
  );
  const busy = [];
  whenAnyValue(save, 'isExecuting', (value) => busy.push(value));
  const run = (...names) =>
    Promise.all(names.map((name) => save.execute(name).catch((error) => error.message)));
  return { save, log, busy, run };
}

describe('a command that is executed while it runs', () => {
  const OUTCOMES = {
    drop: [
      ['a', undefined],
      ['begin a', 'end a'],
    ],
    restart: [
      [undefined, 'b'],
      ['begin a', 'begin b', 'end b'],
    ],
    queue: [
      ['a', 'b'],
      ['begin a', 'end a', 'begin b', 'end b'],
    ],
  };
  for (const [concurrency, outcome] of Object.entries(OUTCOMES)) {
    it(`follows the rule "${concurrency}", and is busy throughout`, async () => {
      const { save, log, busy, run } = saving(concurrency);
      expect([await run('a', 'b'), log, busy, save.error]).to.deep.equal([
        ...outcome,
        [false, true, false],
        undefined,
      ]);
    });
  }

  it('goes on with a queue after a failure', async () => {
    expect(await saving('queue').run('bad', 'b')).to.deep.equal(['Refused', 'b']);
  });

  it('drops the queue when cancelled', async () => {
    const { save, log, run } = saving('queue');
    const results = run('a', 'b');
    save.cancel();
    expect([await results, log, save.isExecuting]).to.deep.equal([
      [undefined, undefined],
      ['begin a'],
      false,
    ]);
  });

  it('asks canExecute again when a queued run has its turn', async () => {
    const model = makeReactive({ isOpen: true });
    const { save, run } = saving('queue', () => model.isOpen);
    const results = run('a', 'b', 'c');
    model.isOpen = false;
    expect([await results, save.isExecuting]).to.deep.equal([['a', undefined, undefined], false]);
  });

  it('names a rule that does not exist', () => {
    expect(() => saving('latest')).to.throw('concurrency: latest. Use drop, restart or queue.');
  });
});
