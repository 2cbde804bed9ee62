import { isDirectiveResult, isTemplateResult } from 'lit/directive-helpers.js';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { hasMethod, isObject, isThenable } from '../reactivity/basics/value-kinds.js';
import type { ElementHost } from './element-host.js';

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

/** The end of the text that comes before a listener in a template. */
const EVENT_BINDING = /\s@[^\s"'>=/]+\s*=\s*["']?$/;

/**
 * For `forceRenderOnEvent`: copies what an element renders, with each listener replaced by one that
 * also asks for a render. Lit has no hook around listeners, and does not keep what they return.
 */
export class RenderOnEvent {
  /** A listener must keep its wrapper, or Lit and the children it is passed to would see a change. */
  private readonly listeners = new WeakMap<object, object>();
  private readonly templates = new WeakMap<object, object>();

  constructor(private readonly host: ElementHost) {}

  wrap(value: unknown, isChild = true): unknown {
    if (!isObject(value)) return value;
    if (isChild && Array.isArray(value)) return this.wrapAll(value, (member) => this.wrap(member));
    if (isChild && hasMethod(value, 'next') && hasMethod(value, Symbol.iterator)) {
      return this.wrap([...(value as unknown as unknown[])]);
    }
    const isTemplate = isTemplateResult(value);
    if (!isTemplate && !isDirectiveResult(value)) return value;
    const { strings, values } = value as { strings?: string[]; values: unknown[] };
    const wrapped = this.wrapAll(values, (member, index) => {
      if (isTemplate) {
        const before = strings?.[index] ?? '';
        return EVENT_BINDING.test(before)
          ? this.wrapListener(member)
          : this.wrap(member, !/=\s*["']?$/.test(before));
      }
      return typeof member === 'function'
        ? this.wrapTemplateFunction(member as AnyFunction)
        : isTemplateResult(member) || isDirectiveResult(member)
          ? this.wrap(member)
          : member;
    });
    return wrapped === values ? value : { ...value, values: wrapped };
  }

  /** Maps a list, but gives the same list if nothing in it needed wrapping. */
  private wrapAll(list: unknown[], wrap: (member: unknown, index: number) => unknown): unknown[] {
    const wrapped = list.map(wrap);
    return wrapped.every((member, index) => Object.is(member, list[index])) ? list : wrapped;
  }

  /** A directive's function, such as the template of `repeat` or `each`, may give listeners too. */
  private wrapTemplateFunction(template: AnyFunction): object {
    const wrap = this.wrap.bind(this);
    return getOrAdd(
      this.templates,
      template,
      () => new Proxy(template, { apply: (...call) => wrap(Reflect.apply(...call), true) }),
    );
  }

  private wrapListener(listener: unknown): unknown {
    if (typeof listener !== 'function' && !hasMethod(listener, 'handleEvent')) return listener;
    const { host } = this;
    const render = (): void => {
      if (host.forceRenderOnEvent) host.requestUpdate();
    };
    const { capture, once, passive } = listener as AddEventListenerOptions;
    return getOrAdd(this.listeners, listener, () => ({
      capture,
      once,
      passive,
      handleEvent(event: Event): void {
        try {
          const result =
            typeof listener === 'function'
              ? (listener as AnyFunction).call(host, event)
              : listener.handleEvent(event);
          // A rejection stays unhandled, as it would be without the wrapper.
          if (isThenable(result)) void Promise.resolve(result).finally(render);
        } finally {
          render();
        }
      },
    }));
  }
}
