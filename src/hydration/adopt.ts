import { hydrate } from '@lit-labs/ssr-client';
import { noChange, type Part } from 'lit';
import { getDirectiveClass, isDirectiveResult, isTemplateResult } from 'lit/directive-helpers.js';
import { Directive, directive, PartType } from 'lit/directive.js';
import type { ElementScope } from '../elements/element-scope.js';
import { discardAll } from '../scheduling/renderer.js';
import { hasMethod, isObject, messageOf } from '../view-model/value-kinds.js';
import { correctPart } from './correct-part.js';

/** Gets hold of the part that a value is given to, which Lit offers to directives alone. */
const visit = /* @__PURE__ */ directive(
  class extends Directive {
    render(_visitor: (part: Part) => unknown): unknown {
      return noChange;
    }

    override update(part: Part, [visitor]: [(part: Part) => unknown]): unknown {
      return visitor(part);
    }
  },
);

/** The text that comes before a `classMap` or a `styleMap`. */
const CLASS_OR_STYLE = /\s(class|style)\s*=\s*("[^"]*|'[^']*)?$/;

/** One element's hydration: it notes each part on the way, to check it against the server's. */
class Adoption {
  private readonly leaves: [Part, unknown][] = [];
  private isOver = false;

  readonly prepare = (value: unknown): unknown =>
    isDirectiveResult(value) ? this.prepareDirective(value) : this.watch(value);

  finish(): void {
    this.isOver = true;
    for (const [part, value] of this.leaves.splice(0)) correctPart(part, value);
  }

  private watch(value: unknown): unknown {
    return visit((part) => {
      if (this.isOver) return value;
      if (part.type === PartType.CHILD && isTemplateResult(value))
        return this.prepareTemplate(value);
      if (part.type !== PartType.CHILD || !isObject(value) || !hasMethod(value, Symbol.iterator)) {
        this.leaves.push([part, value]);
        return value;
      }
      const start = part.startNode as Comment;
      if (start.data !== 'lit-part' || !(start.nextSibling instanceof Comment)) {
        throw new Error('The server rendered something else in the place of a list.');
      }
      return Array.from(value as Iterable<unknown>, this.prepare);
    });
  }

  private prepareTemplate(template: object): unknown {
    const { strings, values } = template as { strings: string[]; values: unknown[] };
    const prepare = (value: unknown, index: number): unknown =>
      CLASS_OR_STYLE.test(strings[index]!) ? this.watch(value) : this.prepare(value);
    return { ...template, values: values.map(prepare) };
  }

  /** A directive must stay the outermost of its part, so only the templates in it are prepared. */
  private prepareDirective(result: object): unknown {
    const prepare = (value: unknown): unknown =>
      !this.isOver && isTemplateResult(value) ? this.prepareTemplate(value) : value;
    const values = (result as { values: unknown[] }).values.map((value) =>
      typeof value === 'function' && preparesFunctions(result)
        ? new Proxy(value, { apply: (...call) => prepare(Reflect.apply(...call)) })
        : isDirectiveResult(value)
          ? this.prepareDirective(value)
          : prepare(value),
    );
    return { ...result, values };
  }
}

/** Ours prepare their own values, and other async directives may depend on a function's identity. */
const preparesFunctions = (result: object): boolean =>
  !hasMethod(getDirectiveClass(result)?.prototype, 'setValue');

/**
 * Has an element take over the server's nodes, and gives what Lit should then render: nothing more,
 * or, if the nodes do not fit the template, all of it afresh.
 */
export function adopt(scope: ElementScope, template: unknown): unknown {
  const { host } = scope;
  const root = host.renderRoot;
  const adoption = new Adoption();
  scope.hydrate = adoption.prepare;
  try {
    if (![...root.childNodes].some((node) => node.nodeValue?.startsWith('lit-part'))) {
      throw new Error('Its markers are missing.');
    }
    hydrate(adoption.prepare(template), root, {
      ...host.renderOptions,
      isConnected: host.isConnected,
    });
    adoption.finish();
    return noChange;
  } catch (error) {
    console.warn(
      '%s',
      `<${host.localName}> does not match the server's HTML, and is rendered afresh. ${messageOf(error)}`,
    );
    discardAll(scope);
    const style = root.firstChild instanceof HTMLStyleElement ? [root.firstChild] : [];
    root.replaceChildren(...style);
    scope.hydrate = undefined;
    // The first template may have been used up, if it held a generator.
    return host.render();
  } finally {
    scope.hydrate = undefined;
  }
}
