import { shared } from '../../reactivity/basics/shared.js';

/** Empty unless devtools or hot reloading has been imported. */
export const creation = shared<{ observer?: (object: object) => void }>('creation', {});

/** Has a function hear of each view model and collection that is made. It may be under construction. */
export function observeCreation(observer: (object: object) => void): void {
  const earlier = creation.observer;
  creation.observer = (object): void => {
    earlier?.(object);
    observer(object);
  };
}
