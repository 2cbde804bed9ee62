import { holdNotifications } from '../reactivity/notifications.js';
import type { ObservableCollection } from '../view-model/collections/observable-collection.js';
import { setEntries } from '../view-model/state/set-entries.js';

/** Gives a collection or a set these members, or a map these entries. */
export function setMembers(container: object, members: Iterable<unknown>): void {
  holdNotifications(() => {
    if (container instanceof Map) setEntries(container, members as Iterable<[unknown, unknown]>);
    else if (container instanceof Set) setEntries(container, new Set(members).entries());
    else (container as ObservableCollection<unknown>).replace(members);
  });
}

/** The same for members as a message has them, where a map's are its keys and values in turn. */
export function setFlatMembers(container: object, members: unknown[]): void {
  setMembers(
    container,
    container instanceof Map
      ? members.flatMap((key, index) => (index % 2 ? [] : [[key, members[index + 1]]]))
      : members,
  );
}
