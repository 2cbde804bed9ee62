// A field often refers to plain data that something else holds, as a selection does to a row or to
// a constant. A copy would not do, since `indexOf` and `===` would no longer find it.
import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { sources, toTree } from './contents.js';
import { declarations } from './declarations.js';
import { fieldsOf } from './initial-state.js';
import type { Pairs } from './pairing.js';
import type { PlainTree, Tree } from './snapshot.js';
import { partsOf, referencesIn } from './trees.js';

const declaredTrees = (): Tree<object>[] =>
  Array.from(declarations(), ([, value]) => toTree(value));

/** Turns this page's trees into a snapshot's. */
export class TreeWriter {
  private readonly identities = new Map<unknown, number>();
  private readonly lent = new Set<unknown>();

  /** `unchanged` are the values that the next page will make again. */
  constructor(
    unchanged: Tree<object>[],
    private readonly indexOf: (object: object) => number,
  ) {
    for (const tree of [...unchanged, ...declaredTrees()]) {
      for (const part of partsOf(tree)) this.lent.add(sources.get(part));
    }
  }

  write(tree: Tree<object>): Tree {
    if (tree.kind === 'reference') return { kind: 'reference', to: this.indexOf(tree.to) };
    if (!('members' in tree)) return tree;
    const members = tree.members.map((member) => this.write(member));
    if (tree.kind !== 'object') return { ...tree, members };
    const source = sources.get(tree);
    const identity = getOrAdd(this.identities, source, () => this.identities.size);
    return { ...tree, members, identity, isBorrowed: this.lent.has(source) };
  }
}

const textOf = (tree: Tree | Tree<object>): string =>
  JSON.stringify(tree, ['kind', 'text', 'type', 'keys', 'members']);

/** Gives the function that finds equal plain data in the modules' variables, or under the paired view models. */
export function plainDataFinder(pairs: Pairs): (tree: PlainTree) => object | undefined {
  let byText: Map<string, unknown> | undefined;
  function index(): Map<string, unknown> {
    const trees = declaredTrees();
    const objects = new Set([...pairs.values(), ...trees.flatMap(referencesIn)]);
    for (const object of objects) {
      for (const tree of fieldsOf(object).values()) {
        trees.push(tree);
        for (const child of referencesIn(tree)) objects.add(child);
      }
    }
    const parts = trees
      .flatMap((tree) => [...partsOf(tree)])
      .filter(({ kind }) => kind === 'object');
    return new Map(parts.reverse().map((part) => [textOf(part), sources.get(part)]));
  }
  return (tree) => (byText ??= index()).get(textOf(tree)) as object | undefined;
}
