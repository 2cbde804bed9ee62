import { typeName } from '../../reactivity/basics/value-kinds.js';
import { idOf, kindOf } from './contents.js';
import { fieldsOf } from './initial-state.js';
import type { SavedModels, SavedObject, Tree } from './snapshot.js';
import { referencesIn } from './trees.js';

/** By its index in the snapshot, the object of this page that stands for a saved one. */
export type Pairs = Map<number, object>;

export const isOfSameClass = (saved: SavedObject, object: object): boolean =>
  saved.kind === kindOf(object) && saved.type === typeName(object);

/** Finds the objects that the new code has made in the places of the saved ones. */
export class Pairing {
  private readonly taken: Set<object>;

  constructor(
    private readonly models: SavedModels,
    private readonly holder: number,
    private readonly pairs: Pairs,
  ) {
    this.taken = new Set(pairs.values());
  }

  /** Goes on from the holder's objects that have a pair. */
  extend(): void {
    for (const [index, object] of this.pairs) {
      const saved = this.models.objects[index]!;
      if (saved.holder !== this.holder) continue;
      const live = fieldsOf(object);
      for (const [name, { value, initial, startup }] of saved.fields) {
        const present = live.get(name);
        if (!present) continue;
        this.pairById([...referencesIn(value), ...referencesIn(initial)], present);
        this.pairByPlace(
          initial === undefined || startup === 'untouched' ? value : initial,
          present,
        );
      }
    }
  }

  private pairById(indexes: number[], present: Tree<object>): void {
    const keyOf = (type: string, id: string | undefined): string => `${type} ${id}`;
    const candidates = new Map(
      referencesIn(present).map((object) => [keyOf(typeName(object), idOf(object)), object]),
    );
    for (const index of indexes) {
      const saved = this.models.objects[index];
      const candidate = saved?.id !== undefined && candidates.get(keyOf(saved.type, saved.id));
      if (candidate) this.pair(index, candidate);
    }
  }

  /** A position counts only for a member with no `id`, in a list that is as long as it was. */
  private pairByPlace(tree: Tree | null, present: Tree<object> | undefined): void {
    if (tree?.kind === 'reference' && present?.kind === 'reference') {
      this.pair(tree.to, present.to);
    } else if (tree?.kind === 'object' && present?.kind === 'object') {
      tree.keys.forEach((key, index) =>
        this.pairByPlace(tree.members[index]!, present.members[present.keys.indexOf(key)]),
      );
    } else if (tree && present && 'members' in tree && 'members' in present) {
      if (tree.members.length !== present.members.length) return;
      tree.members.forEach((member, index) => {
        const hasId = member.kind === 'reference' && this.models.objects[member.to]?.id;
        if (!hasId) this.pairByPlace(member, present.members[index]);
      });
    }
  }

  private pair(index: number, object: object): void {
    const saved = this.models.objects[index];
    if (saved?.holder !== this.holder || this.pairs.has(index) || this.taken.has(object)) return;
    if (!isOfSameClass(saved, object)) return;
    this.pairs.set(index, object);
    this.taken.add(object);
  }
}
