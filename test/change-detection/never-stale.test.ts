import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { flush } from '../../src/index.js';
import { mount, renders, text } from '../support/dom.js';
import { deepFreeze } from '../support/models.js';
import { receiver } from './support.js';

class Box {
  #content = 0;
  bump() {
    this.#content++;
  }
  toString() {
    return `box${this.#content}`;
  }
}

const isObject = (value) => typeof value === 'object' && value !== null;

function entriesOf(value): [unknown, unknown][] {
  if (value instanceof Map || value instanceof Set) return [...value.entries()];
  return Object.entries(value);
}

/** Everything that a template could show of a value, down to a depth. */
function describeValue(value, depth, path = []): string {
  if (!isObject(value)) return `${typeof value}:${Object.is(value, -0) ? '-0' : value}`;
  if (!depth) return 'object';
  if (value instanceof Date) return `date${+value}`;
  if (value instanceof Box) return `${value}`;
  if (path.includes(value)) return 'cycle';
  const inner = entriesOf(value).map(
    ([key, member]) =>
      `${isObject(key) ? '' : key}=${describeValue(member, depth - 1, [...path, value])}`,
  );
  return `${value.constructor.name}(${inner})`;
}

/** Follows a trail of choices to some object inside a value. */
function reach(value, trail: number[]) {
  for (const choice of trail) {
    const inner = isObject(value)
      ? entriesOf(value)
          .map(([, member]) => member)
          .filter(isObject)
      : [];
    if (inner.length) value = inner[choice % inner.length];
  }
  return value;
}

function mutate(target, member) {
  if (target instanceof Box) target.bump();
  else if (target instanceof Date) target.setTime(+target + 1);
  else if (target instanceof Map) target.set('a', member);
  else if (target instanceof Set) target.add(member);
  else if (isObject(target)) Reflect.set(target, Array.isArray(target) ? 0 : 'a', member);
}

function copy(value, copies = new Map()) {
  if (value instanceof Date) return new Date(value);
  if (!isObject(value) || value instanceof Box || value instanceof Map || value instanceof Set) {
    return value;
  }
  if (!copies.has(value)) {
    copies.set(value, Array.isArray(value) ? [] : {});
    for (const [key, member] of Object.entries(value)) {
      copies.get(value)[key] = copy(member, copies);
    }
  }
  return copies.get(value);
}

const leaf = fc.constantFrom(0, -0, 1, NaN, 'a', null, undefined);
const { graph } = fc.letrec((tie) => ({
  container: fc.oneof(
    fc.array(tie('graph'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('graph'), { noNullPrototype: true }),
  ),
  graph: fc.oneof(
    { maxDepth: 3 },
    leaf,
    tie('container'),
    tie('container').map(Object.freeze),
    tie('container').map(deepFreeze),
    fc.oneof(
      fc.nat(2).map((time) => new Date(time)),
      fc.nat(0).map(() => new Box()),
      leaf.map((member) => new Map([['a', member]])),
      leaf.map((member) => new Set([member])),
    ),
  ),
}));

const step = fc.record({
  mutation: fc.option(
    fc.record({
      trail: fc.array(fc.nat(3), { maxLength: 3 }),
      member: leaf,
      isCycle: fc.boolean(),
    }),
    { freq: 2 },
  ),
  rendersBetween: fc.boolean(),
  next: fc.constantFrom('same', 'copy', 'frozen copy', 'frozen', 'earlier', 'other'),
  other: graph,
});

describe('whenever a render is skipped', () => {
  for (const [detect, depth] of [
    ['auto', 9],
    ['shallow', 1],
    ['deep', 9],
  ] as const) {
    it(`under ${detect}, rendering would have shown the same`, async () => {
      const element = await mount(receiver({ detect }, (value) => describeValue(value, depth)));
      const outcomes = { skipped: 0, rendered: 0 };
      fc.assert(
        fc.property(graph, fc.array(step, { maxLength: 8 }), (first, steps) => {
          element.value = first;
          flush();
          for (const { mutation, rendersBetween, next, other } of steps) {
            const { value } = element;
            const earlier = copy(value);
            if (mutation) {
              mutate(reach(value, mutation.trail), mutation.isCycle ? value : mutation.member);
            }
            if (rendersBetween) element.requestUpdate();
            flush();
            const before = renders(element);
            element.value = {
              same: () => value,
              copy: () => copy(value),
              'frozen copy': () => deepFreeze(copy(value)),
              frozen: () => deepFreeze(value),
              earlier: () => earlier,
              other: () => other,
            }[next]();
            flush();
            if (isObject(element.value)) {
              outcomes[renders(element) === before ? 'skipped' : 'rendered']++;
            }
            expect(text(element)).to.equal(describeValue(element.value, depth));
          }
        }),
        { seed: 3, numRuns: 1500, includeErrorInReport: true },
      );
      expect(Math.min(outcomes.skipped, outcomes.rendered)).to.be.above(500);
    });
  }
});
