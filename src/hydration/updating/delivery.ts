import type { ReactiveElement } from 'lit';
import { ancestorsOf } from '../../forms/ancestors.js';
import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isObject } from '../../reactivity/basics/value-kinds.js';
import { flush } from '../../scheduling/flush.js';
import { settled } from '../../scheduling/settled.js';
import { elementsOf } from '../find-elements.js';
import { arriving, loadedValues } from '../loaded-values.js';
import type { Entries, Identity, RootState } from '../page-format.js';
import { leafText } from '../state/contents.js';
import { digestOf, inputOf } from '../state/loader-identity.js';
import type { Merge } from './merge.js';

/** The loaders whose identities have the same tags and names of inputs, by the values of those. */
interface Kind {
  readonly sample: Identity;
  /** Last first. */
  readonly loaded: Map<string, Entries[]>;
}

/** Takes what a newer rendering has loaded to the elements that it was loaded for, wherever they are. */
export class Delivery {
  private readonly kinds = new Map<string, Map<string, Kind>>();
  private readonly numbers = new Map<unknown, number>();
  private readonly served = new Set<Element>();

  constructor(
    private readonly root: Element,
    { loaded, identities }: RootState,
    private readonly merge: Merge,
  ) {
    for (let index = loaded.length; index--;) {
      const [entries, identity] = [loaded[index], identities[index]];
      if (!entries || !identity) continue;
      const shape = identity.map(([tag, inputs]) => [
        tag,
        inputs.map(([name, , isDigest]) => [name, isDigest]),
      ]);
      const { loaded: byValues } = getOrAdd(
        getOrAdd(this.kinds, identity[0]?.[0] ?? '', () => new Map<string, Kind>()),
        JSON.stringify(shape),
        () => ({ sample: identity, loaded: new Map<string, Entries[]>() }),
      );
      const values = identity.flatMap(([, inputs]) => inputs.map(([, value]) => value));
      getOrAdd(byValues, this.keyOf(values), () => []).push(entries);
    }
  }

  /** Serves the elements that are in the root, and those that its updates are about to make. */
  async run(): Promise<void> {
    const { root } = this;
    if (!this.kinds.size) return;
    const serve = (element: Element): void => void this.serve(element);
    const isLatest = (): boolean => arriving.get(root) === serve;
    // What one element is given may be the input of another.
    const serveAll = (): void => {
      do flush();
      while (isLatest() && elementsOf(root).filter((element) => this.serve(element)).length);
    };
    arriving.set(root, serve);
    this.serve(root);
    serveAll();
    // Plain Lit elements pass their inputs on in their own time.
    await settled();
    serveAll();
    if (isLatest()) arriving.delete(root);
  }

  /** Returns whether there was anything for the element. */
  private serve(element: Element): boolean {
    if (this.served.has(element)) return false;
    const kinds = this.kinds.get(element === this.root ? '' : element.localName);
    for (const { sample, loaded } of kinds?.values() ?? []) {
      const values = this.valuesOf(element, sample);
      const entries = values && loaded.get(this.keyOf(values))?.pop();
      if (!entries) continue;
      this.served.add(element);
      const { hasUpdated } = element as Partial<ReactiveElement>;
      const older = hasUpdated ? (loadedValues.get(element) ?? []) : [];
      // One that has yet to update is given them when it does.
      loadedValues.set(element, this.merge.apply(hasUpdated ? element : {}, older, entries));
      // Plain fields announce nothing.
      if (hasUpdated) (element as ReactiveElement).requestUpdate();
      return true;
    }
    return false;
  }

  /** The values that an element and those around it have for the inputs that an identity names. */
  private valuesOf(element: Element, identity: Identity): unknown[] | undefined {
    const around = ancestorsOf(element) as Element[];
    const values = [];
    let position = 0;
    for (const [tag, inputs] of identity) {
      while (position < around.length && around[position]!.localName !== tag) position++;
      const holder = around[position++];
      if (!holder) return undefined;
      for (const [name, , isDigest] of inputs) {
        const value = inputOf(holder, name);
        values.push(isDigest ? digestOf(value) : this.merge.sourceOf(value));
      }
    }
    return values;
  }

  private keyOf(values: unknown[]): string {
    const { numbers } = this;
    return JSON.stringify(
      values.map((value) =>
        isObject(value) ? getOrAdd(numbers, value, () => numbers.size + 1) : leafText(value),
      ),
    );
  }
}
