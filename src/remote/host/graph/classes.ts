import type { Type } from '../../../view-model/state/declared-types.js';

/** Classes by name. A name that two have stands for none. */
export type Classes = Map<string, Type | null>;

export function noteClass(classes: Classes, type: Type | undefined): void {
  if (type) {
    classes.set(type.name, classes.has(type.name) && classes.get(type.name) !== type ? null : type);
  }
}
