import { isSelfEvident } from '../change-detection/identity.js';
import { isSameSnapshot, takeSnapshot, type Snapshot } from '../change-detection/snapshot.js';
import { leafText } from '../hydration/state/contents.js';
import { digestOf } from '../hydration/state/loader-identity.js';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { isObject } from '../reactivity/basics/value-kinds.js';
import type { ServerElement } from './server-element.js';

type Given = ReadonlyMap<string, unknown>;

/** A template may make new callbacks each time it runs, so those do not count. */
const inputsOf = (given: Given): [string, unknown][] =>
  [...given].filter(([, value]) => typeof value !== 'function');

const snapshotOf = (given: Given): Snapshot | undefined =>
  takeSnapshot(inputsOf(given), Infinity, 'reference');

/** The elements of one pass, for the next to go on with rather than load twice. */
export class EarlierElements {
  private readonly numbers = new Map<unknown, number>();
  /** Each element, by its very inputs, and by what they look like. Last first. */
  private readonly byKey = new Map<string, ServerElement[]>();
  private readonly taken = new Set<ServerElement>();

  constructor(elements: readonly ServerElement[]) {
    for (const element of elements.toReversed()) {
      for (const isExact of [true, false]) {
        getOrAdd(this.byKey, this.keyOf(element.tag, element.given, isExact), () => []).push(
          element,
        );
      }
    }
  }

  take(tag: string, given: Given): ServerElement | undefined {
    for (const isExact of [true, false]) {
      const candidates = this.byKey.get(this.keyOf(tag, given, isExact)) ?? [];
      while (this.taken.has(candidates.at(-1)!)) candidates.pop();
      const found = candidates.findLast(
        (one) =>
          !this.taken.has(one) &&
          (isExact || isSameSnapshot(snapshotOf(one.given), snapshotOf(given))),
      );
      if (!found) continue;
      this.taken.add(found);
      return found.isStale ? undefined : found;
    }
    return undefined;
  }

  private keyOf(tag: string, given: Given, isExact: boolean): string {
    const { numbers } = this;
    const keyOf = (value: unknown): unknown => {
      if (!isObject(value)) return leafText(value);
      return isExact || isSelfEvident(value)
        ? getOrAdd(numbers, value, () => numbers.size + 1)
        : digestOf(value, isSelfEvident);
    };
    return JSON.stringify([
      tag,
      isExact,
      inputsOf(given).map(([name, value]) => [name, keyOf(value)]),
    ]);
  }
}
