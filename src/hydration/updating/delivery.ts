import type { ReactiveElement } from 'lit';
import { ancestorsOf } from '../../forms/ancestors.js';
import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isObject } from '../../reactivity/basics/value-kinds.js';
import { flush } from '../../scheduling/flush.js';
import { settled } from '../../scheduling/settled.js';
import { elementsOf } from '../find-elements.js';
import { arriving, loadedValues, servedResources, startingValues } from '../loaded-values.js';
import type { Entries, Identity, RootState } from '../page-format.js';
import { leafText } from '../state/contents.js';
import { digestOf, inputOf } from '../state/loader-identity.js';
import { assignEntries } from '../state/read-state.js';
import type { Merge } from './merge.js';

/** What a rendering has loaded for one element: by its `onInitialized`, and by its own resources. */
interface Share {
  readonly entries: Entries | null | undefined;
  readonly resources: Entries | null | undefined;
}

/** The loaders whose identities have the same tags and names of inputs, by the values of those. */
interface Kind {
  readonly sample: Identity;
  /** Last first. */
  readonly loaded: Map<string, Share[]>;
}

/** A loader as it was before the update. */
interface Previous {
  readonly kind: Kind;
  readonly element: Element;
  /** Its inputs. */
  readonly values: unknown[];
  /** What the server had loaded for it, and what it held in those properties. */
  readonly entries: Entries;
  readonly held: Entries;
  isTaken?: boolean;
}

/** Takes what a newer rendering has loaded to the elements that it was loaded for, wherever they are. */
export class Delivery {
  private readonly kinds = new Map<string, Map<string, Kind>>();
  private readonly numbers = new Map<unknown, number>();
  private readonly previous: Previous[] = [];
  private index: Map<unknown, Previous[]> | undefined;
  private readonly served = new Set<Element>();

  constructor(
    private readonly root: Element,
    { loaded, resources, identities }: RootState,
    private readonly merge: Merge,
  ) {
    for (let index = loaded.length; index--;) {
      const share = { entries: loaded[index], resources: resources[index] };
      const identity = identities[index];
      if (!(share.entries ?? share.resources) || !identity) continue;
      const shape = identity.map(([tag, inputs]) => [
        tag,
        inputs.map(([name, , isDigest]) => [name, isDigest]),
      ]);
      const { loaded: byValues } = getOrAdd(
        getOrAdd(this.kinds, identity[0]?.[0] ?? '', () => new Map<string, Kind>()),
        JSON.stringify(shape),
        () => ({ sample: identity, loaded: new Map<string, Share[]>() }),
      );
      const values = identity.flatMap(([, inputs]) => inputs.map(([, value]) => value));
      getOrAdd(byValues, this.keyOf(values), () => []).push(share);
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

  /** Notes who each loader is, and what it holds, before a list gives its element to another row. */
  notePrevious(): void {
    for (const element of this.kinds.size ? elementsOf(this.root) : []) {
      const entries = loadedValues.get(element);
      if (!entries) continue;
      const held: Entries = entries.map(([name]) => [name, Reflect.get(element, name)]);
      for (const kind of this.kindsOf(element)) {
        const values = this.valuesOf(element, kind.sample);
        if (values) this.previous.push({ kind, values, element, entries, held });
      }
    }
  }

  private kindsOf(element: Element): Iterable<Kind> {
    return this.kinds.get(element === this.root ? '' : element.localName)?.values() ?? [];
  }

  /** Returns whether there was anything for the element. */
  private serve(element: Element): boolean {
    if (this.served.has(element)) return false;
    for (const kind of this.kindsOf(element)) {
      const values = this.valuesOf(element, kind.sample);
      const key = values && this.keyOf(values);
      const share = key && kind.loaded.get(key)?.pop();
      if (!share) continue;
      const { entries, resources } = share;
      this.served.add(element);
      // The source of one that is awake may depend on what the user has done to it.
      const { hasUpdated } = element as Partial<ReactiveElement>;
      if (resources && !hasUpdated) servedResources.set(element, resources);
      if (entries) this.give(element, entries, this.takePrevious(kind, key, element));
      return true;
    }
    return false;
  }

  private takePrevious(kind: Kind, key: string, element: Element): Previous | undefined {
    // One whose input was loaded by another is known only once that has been served.
    const isIt = (one: Previous): boolean => one.kind === kind && this.keyOf(one.values) === key;
    this.index ??= new Map();
    for (const one of this.previous.splice(0)) {
      for (const file of [one.element, this.keyOf(one.values)]) {
        getOrAdd(this.index, file, () => []).push(one);
      }
    }
    const found = [element, key].flatMap(
      (file) => this.index!.get(file)?.find((one) => !one.isTaken && isIt(one)) ?? [],
    )[0];
    if (found) found.isTaken = true;
    return found;
  }

  private give(element: Element, entries: Entries, previous: Previous | undefined): void {
    const { hasUpdated } = element as Partial<ReactiveElement>;
    const values: Record<string, unknown> = Object.fromEntries(
      previous?.held ??
        (hasUpdated ? (loadedValues.get(element) ?? []).map(([name]) => [name, undefined]) : []),
    );
    const older = previous?.entries ?? [];
    loadedValues.set(element, this.merge.apply(values, older, entries));
    const merged = Object.entries(values);
    // One that has yet to update is given them when it does.
    if (!hasUpdated) return void startingValues.set(element, merged);
    assignEntries(
      element,
      merged.filter(([name, value]) => !Object.is(Reflect.get(element, name), value)),
    );
    // Plain fields announce nothing.
    (element as ReactiveElement).requestUpdate();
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
        values.push(isDigest ? digestOf(value) : value);
      }
    }
    return values;
  }

  private keyOf(values: unknown[]): string {
    const { numbers } = this;
    return JSON.stringify(
      values.map((value) =>
        isObject(value)
          ? getOrAdd(numbers, this.merge.sourceOf(value), () => numbers.size + 1)
          : leafText(value),
      ),
    );
  }
}
