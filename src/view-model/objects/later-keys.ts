import { findCells } from '../../reactivity/cells.js';
import { currentComputed } from '../../reactivity/tracking.js';
import { trackAnnounced } from './announcements.js';

/** On the cells of an object that has lost a reactive key: what makes one that is assigned reactive again. */
export const ADD_KEY = Symbol();
type AddKey = (object: object, key: string, value: unknown) => void;

/**
 * Makes a prototype for view models that have no class, and so can gain keys. A read of a key that
 * is not there ends at this prototype, which lets the reader hear when the key comes.
 */
export const followingLaterKeys = (base: object): object =>
  new Proxy(base, {
    get(target, key, object): unknown {
      // Lit looks for its own marks on every object that it is given.
      const isMissing = typeof key === 'string' && !(key in target) && !key.startsWith('_$');
      if (isMissing && currentComputed() && findCells(object)) trackAnnounced(object, key);
      return Reflect.get(target, key, object);
    },
    set(target, key, value, object): boolean {
      const add = typeof key === 'string' && !(key in target) && findCells(object)?.[ADD_KEY];
      if (add) (add as AddKey)(object as object, key, value);
      return !!add || Reflect.set(target, key, value, object);
    },
    getPrototypeOf: (target) => Reflect.getPrototypeOf(target) ?? target,
  });
