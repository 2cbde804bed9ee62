import { untracked } from '../../../reactivity/tracking.js';
import { readContents } from '../state/contents.js';
import type { Home } from '../state/ownership.js';
import { fieldOf, isSameTree, type Tree } from '../state/tree.js';
import type { Session } from './session.js';

function treeAt(object: object, name: string): Tree {
  const { tree } = untracked(() => readContents(object));
  return name ? fieldOf(tree, name) : tree;
}

/**
 * A write to a shared instance lasts only if the application saves it, and the next load shows
 * whether it has. Call this before that load is merged, and the result afterwards.
 */
export function watchSharedWrites(sessions: Iterable<Session>, home: Home): () => void {
  const writes: [Session, object, string, Tree][] = [];
  for (const session of sessions) {
    for (const [object, names] of session.writes.byObject) {
      if (!home.entries.has(object) || session.journal.ownership.homeOf(object) !== home) continue;
      for (const name of names.keys()) writes.push([session, object, name, treeAt(object, name)]);
    }
  }
  return () => {
    for (const [session, object, name, before] of writes) {
      session.writes.forget(object);
      session.saver?.noteChange();
      if (isSameTree(before, treeAt(object, name))) continue;
      const subject = name ? `"${name}"` : 'a collection';
      session.link?.client.tell(
        session.link.channel,
        `A reload has replaced the write to ${subject}.`,
      );
    }
  };
}
