import type { PropertyValues } from 'lit';
import { SCOPE } from '../scheduling/scope.js';
import type { LitMethods } from './element-host.js';

// An override of `shouldUpdate` or `render` need not call `super`, and Lit hands a template straight
// from `render` to the DOM. So each element has these two as its own properties, to come first. They
// stay in place: swapping a function in for each update doubles what an update costs.

/** An element's update, as these methods see it. Each `due` is what the update's one call goes on to. */
export interface Interceptor {
  dueShouldUpdate: LitMethods['shouldUpdate'] | undefined;
  dueRender: LitMethods['render'] | undefined;
  shouldUpdate(changed: PropertyValues): boolean;
  render(): unknown;
}

type Intercepted = { [SCOPE]: Interceptor };

const prototypeOf = (host: object): LitMethods => Object.getPrototypeOf(host) as LitMethods;

export function shouldUpdate(this: Intercepted, changed: PropertyValues): boolean {
  const update = this[SCOPE];
  return update.dueShouldUpdate
    ? update.shouldUpdate(changed)
    : prototypeOf(this).shouldUpdate.call(this, changed);
}

export function render(this: Intercepted): unknown {
  const update = this[SCOPE];
  return update.dueRender ? update.render() : prototypeOf(this).render.call(this);
}
