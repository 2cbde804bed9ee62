import { sources } from './contents.js';
import type { Tree } from './snapshot.js';

/** Every part of a tree, itself included. */
export function* partsOf<Reference>(
  tree: Tree<Reference> | null | undefined,
): Iterable<Tree<Reference>> {
  if (!tree) return;
  yield tree;
  if ('members' in tree) for (const member of tree.members) yield* partsOf(member);
}

export const referencesIn = <Reference>(tree: Tree<Reference> | null | undefined): Reference[] =>
  [...partsOf(tree)].flatMap((part) => (part.kind === 'reference' ? [part.to] : []));

/** What a tree says besides its members and its reference. */
const ownTextOf = (tree: Tree<object>): string =>
  JSON.stringify({ ...tree, members: undefined, to: undefined });

export function isSameTree(a: Tree<object>, b: Tree<object>): boolean {
  if (a.kind === 'reference') return b.kind === 'reference' && a.to === b.to;
  if (a.kind === 'opaque') return b.kind === 'opaque' && sources.get(a) === sources.get(b);
  if (ownTextOf(a) !== ownTextOf(b)) return false;
  if (!('members' in a && 'members' in b)) return true;
  return (
    a.members.length === b.members.length &&
    a.members.every((member, index) => isSameTree(member, b.members[index]!))
  );
}
