import { shared } from '../../reactivity/basics/shared.js';

/** As much of an element's class as a resource needs. */
export interface ElementClass {
  readonly prototype: object;
  readonly elementProperties: ReadonlyMap<PropertyKey, unknown>;
}

/** The classes of advanced elements whose properties the source of a resource cannot follow yet. */
export const newElementClasses = /* @__PURE__ */ shared<ElementClass[]>('element classes', []);
