import type { PropertyValues } from 'lit';
import type { LitMethods } from './element-host.js';

// An override of `shouldUpdate` or `render` need not call `super`, and Lit hands a template straight
// from `render` to the DOM. So each element has these two as its own properties, to come first. They
// stay in place: swapping a function in for each update doubles what an update costs.

/** Where an advanced element keeps its update cycle. */
export const CYCLE = Symbol();

/** Takes Lit's one call of a method in an update. */
export interface Interceptor<Method extends (...args: never[]) => unknown> {
  /** While that call is awaited: the element's property as it was, which may be a field or a spy. */
  readonly due: Method | undefined;
  intercept(...args: Parameters<Method>): ReturnType<Method>;
}

interface Intercepted {
  [CYCLE]: Interceptor<LitMethods['shouldUpdate']> & { content: Interceptor<LitMethods['render']> };
}

const prototypeOf = (host: object): LitMethods => Object.getPrototypeOf(host) as LitMethods;

export function shouldUpdate(this: Intercepted, changed: PropertyValues): boolean {
  const cycle = this[CYCLE];
  return cycle.due ? cycle.intercept(changed) : prototypeOf(this).shouldUpdate.call(this, changed);
}

export function render(this: Intercepted): unknown {
  const { content } = this[CYCLE];
  return content.due ? content.intercept() : prototypeOf(this).render.call(this);
}
