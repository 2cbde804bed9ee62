import type { LitElement } from 'lit';
import { Advanced } from './advanced.js';

/**
 * The decorator form of `Advanced`. Write it below `@customElement`, which must define its result.
 *
 * @example
 * @customElement('gate-sign')
 * @advanced
 * class GateSign extends LitElement {}
 */
export function advanced<Class extends abstract new (...args: never[]) => LitElement>(
  type: Class,
  context?: ClassDecoratorContext,
): Class {
  const result = Advanced(type as unknown as typeof LitElement) as unknown as Class;
  if (result === type) return type;
  const name = context?.name ?? type.name;
  const assertNotDefined = (): void => {
    if (globalThis.customElements?.getName?.(type as never)) {
      throw new TypeError(`${name} was defined without @advanced. Put @customElement above it.`);
    }
  };
  // With standard decorators, `@customElement` defines its class in an initializer.
  if (context) context.addInitializer(assertNotDefined);
  else assertNotDefined();
  return Object.defineProperty(result, 'name', { value: name });
}
