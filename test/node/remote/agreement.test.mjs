import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { subscriptionCount } from 'advanced-element/devtools';
import { createHost } from 'advanced-element/host';
import { connect } from 'advanced-element/remote';
import { makeReactive } from 'advanced-element/view-model';
import { Board, Flight } from '../fixtures/hosted-models.mjs';
import { Line, memoryStore, quiet } from '../support/hosting.mjs';

/** All that travels, with the order of keys and which objects are the same. */
function describe(board) {
  const numbers = new Map();
  const of = (value) => {
    if (Array.isArray(value)) return value.map(of);
    if (!value?.fill) return value;
    if (numbers.has(value)) return numbers.get(value);
    numbers.set(value, numbers.size);
    return { code: of(value.code), seats: value.seats };
  };
  return [
    board.title,
    board.runs,
    board.seats,
    ...[[...board.flights], board.selected, [...board.byCode], [...board.tags], board.data].map(of),
  ];
}

const pick = (board, n) => board.flights.at(n % board.flights.length);
const ON_HOST = {
  title: (board, n) => (board.title = `host ${n}`),
  insert: (board, n) =>
    board.flights.splice(n, 0, new Flight(`h${(board.made = (board.made ?? 0) + 1)}`)),
  repeat: (board, n) => pick(board, n) && board.flights.push(pick(board, n)),
  remove: (board, n) => board.flights.splice(n % 4, 1 + (n % 2)),
  reverse: (board) => board.flights.reverse(),
  link: (board, n) => pick(board, n) && (pick(board, n).code = pick(board, n + 1)),
  file: (board, n) => board.byCode.delete(n % 3) || board.byCode.set(n % 3, pick(board, n)),
  bringBack: (board) => board.selected && board.flights.unshift(board.selected),
  wrap: (board, n) => (board.data = [pick(board, n)]),
};
const ON_CLIENT = {
  title: (mirror, n) => void (mirror.title = `client ${n}`),
  seats: (mirror, n) => void (pick(mirror, n) && (pick(mirror, n).seats = n)),
  tag: (mirror, n) => void (mirror.tags.delete(n % 3) || mirror.tags.add(n % 3)),
  select: (mirror, n) => mirror.select.execute(pick(mirror, n) ?? null),
  cancel: (mirror, n) => mirror.cancel.execute(pick(mirror, n)),
  count: (mirror) => mirror.count.execute(),
};
const step = fc.record({
  what: fc.oneof(
    fc.tuple(fc.constant('host'), fc.constantFrom(...Object.keys(ON_HOST))),
    fc.tuple(fc.constant('client'), fc.constantFrom(...Object.keys(ON_CLIENT))),
    fc.tuple(fc.constantFrom('up', 'up', 'up', 'down', 'down', 'down', 'cut', 'wait')),
  ),
  who: fc.nat(2),
  n: fc.nat(7),
  endsTick: fc.boolean(),
});

for (const isShared of [true, false]) {
  test(`every mirror ends equal to its ${isShared ? 'shared view model' : 'own view model, which moves between hosts'}`, async (t) => {
    t.mock.timers.enable({ apis: ['setTimeout'] });
    // The real one takes its own time, which would differ from run to run.
    t.mock.method(crypto.subtle, 'digest', async (_, bytes) =>
      createHash('sha256').update(bytes).digest(),
    );
    const holds = async (steps) => {
      const [store, problems, shared, boards] = [memoryStore(), [], new Board(), []];
      // The view model that is in use is the one that is activated.
      const own = (who) =>
        Object.assign(new Board(), {
          onActivated() {
            boards[who] = this;
          },
        });
      const onError = ({ message }) => /can see now/.test(message) || problems.push(message);
      const hosts = (isShared ? [0] : [0, 1]).map(() =>
        createHost(
          { board: (who) => (isShared ? (boards[who] = shared) : own(who)) },
          { store, onError },
        ),
      );
      const lines = [0, 1, 2].map(() => new Line(hosts[0], undefined, false));
      const connections = lines.map((line) => connect(line, { onError }));
      async function finish(work) {
        let isDone = false;
        const result = work.finally(() => (isDone = true));
        while (!isDone) {
          t.mock.timers.tick(20);
          for (const line of lines) [line.up, line.down].forEach((queue) => line.deliver(queue));
          await turn();
        }
        return result;
      }
      const mirrors = await finish(
        Promise.all(connections.map((connection, who) => connection.open('board', who))),
      );
      await finish(Promise.all(mirrors.map((mirror) => mirror.count.execute())));
      const counts = { asked: 3, answered: 3 };
      const lastTitles = [];
      for (const {
        what: [kind, name],
        who,
        n,
        endsTick,
      } of steps) {
        const line = lines[who];
        if (kind === 'host') ON_HOST[name](boards[who], n);
        else if (kind === 'cut') line.cut(hosts[n % hosts.length], n > 3);
        else if (kind === 'wait') t.mock.timers.tick(200);
        else if (kind !== 'client') line.deliver(line[kind], n + 1);
        else {
          ON_CLIENT[name](mirrors[who], n)?.then(
            () => (counts.answered += name === 'count'),
            ({ message }) => /unknown/.test(message) || onError({ message }),
          );
        }
        counts.asked += name === 'count';
        if (name === 'title') {
          lastTitles[who] =
            kind === 'client' &&
            !steps.some((one) => one.what.join() === 'host,title') &&
            `client ${n}`;
        }
        if (endsTick) await turn();
      }
      for (let round = 0; round < 2; round++) {
        await finish(
          Promise.all(
            mirrors.map((mirror) => mirror.select.execute(mirror.selected).catch(() => {})),
          ),
        );
      }
      assert.deepEqual(mirrors.map(describe), boards.map(describe));
      const runs = [...new Set(boards)].reduce((sum, board) => sum + board.runs, 0);
      assert.ok(
        counts.answered <= runs && runs <= counts.asked,
        `${runs} runs for ${JSON.stringify(counts)}`,
      );
      if (!isShared) {
        lastTitles.forEach((title, who) => title && assert.equal(boards[who].title, title));
      }
      for (const connection of connections) connection.close();
      await finish(Promise.all(hosts.map((host) => host.close())));
      assert.deepEqual(
        [
          problems,
          ...boards.flatMap((board) => [board, ...board.flights].filter(subscriptionCount)),
        ],
        [[]],
      );
    };
    await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 60, size: 'max' }), holds), {
      seed: 15,
      numRuns: Number(process.env.RUNS ?? 150),
    });
  });
}

test('clients whose view models overlap are each told of just the objects that theirs lead to', async () => {
  const edge = fc.tuple(
    fc.nat(7),
    fc.constantFrom('left', 'right'),
    fc.option(fc.nat(7), { freq: 3 }),
  );
  const holds = async (ticks) => {
    const nodes = Array.from({ length: 8 }, (_, n) => makeReactive({ n, left: null, right: null }));
    const host = createHost({ node: (n) => nodes[n] });
    const lines = [0, 1, 2, 3].map(() => new Line(host));
    lines.forEach((line, n) =>
      ['["hello",1]', `["open",1,"node",${n},null]`].forEach((text) => line.postMessage(text)),
    );
    for (const edges of [[], ...ticks]) {
      for (const [from, name, to] of edges) nodes[from][name] = nodes[to] ?? null;
      await quiet();
      lines.forEach((line, n) => {
        const reachable = new Set([nodes[n]]);
        for (const { left, right } of reachable) {
          for (const next of [left, right]) if (next) reachable.add(next);
        }
        const known = new Map();
        for (const [type, , ...rest] of line.heard.split('\n').map((text) => JSON.parse(text))) {
          const [definitions = [], gone = []] =
            type === 'state' ? [rest[2]] : type === 'changes' ? rest.slice(1) : [];
          for (const [id, , [[, number]]] of definitions) known.set(id, number);
          for (const id of gone) known.delete(id);
        }
        assert.deepEqual(
          [...known.values()].sort(),
          Array.from(reachable, (node) => node.n).sort(),
        );
      });
    }
    await host.close();
  };
  const ticks = fc.array(fc.array(edge, { maxLength: 3 }), { minLength: 10, maxLength: 20 });
  await fc.assert(fc.asyncProperty(ticks, holds), {
    seed: 20,
    numRuns: Number(process.env.RUNS ?? 150),
  });
});
