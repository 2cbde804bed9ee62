import { holdNotifications } from '../../../reactivity/notifications.js';
import type { ObservableCollection } from '../../../view-model/collections/observable-collection.js';
import { setEntries } from '../../../view-model/state/set-entries.js';

/** Gives a collection or a set these members, or a map these entries. */
export function setMembers(container: object, members: Iterable<unknown>): void {
  holdNotifications(() => {
    if (container instanceof Map) setEntries(container, members as Iterable<[unknown, unknown]>);
    else if (container instanceof Set) setEntries(container, new Set(members).entries());
    else (container as ObservableCollection<unknown>).replace(members);
  });
}
