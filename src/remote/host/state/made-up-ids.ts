import { isObject } from '../../../reactivity/basics/value-kinds.js';
import type { Journal } from './journal.js';
import type { Keys } from './keys.js';
import { fieldOf, isFields, isOpaque, isReference, isSameTree, type Tree } from './tree.js';

/**
 * The keys of the rows whose id the factory invents each time that it runs, as for a form's blank
 * line. Two runs show which those are: they have the same row in the same place, but for its id.
 */
export function madeUpKeys(journal: Journal, twin: Journal, keys: Keys): Set<string> {
  const found = new Set<string>();
  const verdicts = new Map<object, boolean>();
  const theirIds = new Set(Array.from(twin.origins.values(), ({ contents }) => contents?.id));

  /** Whether two trees are equal apart from ids. It looks at every part, whatever the answer. */
  function compare(mine: Tree, theirs: Tree, row: Tree = mine): boolean {
    if (isReference(mine) && isReference(theirs)) return compareObjects(mine, theirs[1]);
    if (!isObject(mine) || !isObject(theirs) || isOpaque(mine)) return isSameTree(mine, theirs);
    const names = Object.keys({ ...mine, ...theirs }).filter((name) => name !== 'id');
    const parts = names.map((name) => compare(Reflect.get(mine, name), Reflect.get(theirs, name)));
    const isAlike = !parts.includes(false);
    const hasOtherId = isFields(mine) && !isSameTree(fieldOf(mine, 'id'), fieldOf(theirs, 'id'));
    if (isAlike && hasOtherId) found.add(keys.of(row));
    return isAlike;
  }

  function compareObjects(reference: [string, object], other: object): boolean {
    const [, object] = reference;
    const [mine, theirs] = [
      journal.origins.get(object)?.contents,
      twin.origins.get(other)?.contents,
    ];
    if (!mine || !theirs || object === other) return object === other;
    if (mine.type !== theirs.type || (mine.id !== theirs.id && theirIds.has(mine.id))) return false;
    if (!verdicts.has(object)) {
      verdicts.set(object, true);
      verdicts.set(object, compare(mine.tree, theirs.tree, reference));
    }
    return verdicts.get(object)!;
  }

  compare(journal.baselineOf(journal.top)?.tree, twin.baselineOf(twin.top)?.tree);
  return found;
}
