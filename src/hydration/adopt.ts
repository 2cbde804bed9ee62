import { hydrate } from '@lit-labs/ssr-client';
import { noChange, nothing, render, type Part, type TemplateResult } from 'lit';
import { getDirectiveClass, isDirectiveResult, isTemplateResult } from 'lit/directive-helpers.js';
import { Directive, directive, PartType } from 'lit/directive.js';
import type { ElementScope } from '../elements/element-scope.js';
import { hasMethod, isObject, messageOf } from '../reactivity/basics/value-kinds.js';

import { discardAll } from '../scheduling/renderer.js';
import { checkTemplates, findParts } from './check-structure.js';
import { correctPart } from './correct-part.js';
import { servedStyle } from './served-styles.js';
import { keepEditsThroughHydration, keepEditsThroughReplacement } from './user-edits.js';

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

/** The text that comes before an expression in an attribute, as opposed to a property or a listener. */
const IN_ATTRIBUTE = /\s\??[a-z][^\s"'<>=]*=("[^"]*|'[^']*)?$/i;

/** One element's hydration: it notes each part on the way, to check it against the server's. */
class Adoption {
  private readonly leaves: [Part, unknown][] = [];
  private readonly templates = new Map<unknown, TemplateResult>();
  private isOver = false;

  readonly prepare = (value: unknown): unknown =>
    isDirectiveResult(value) ? this.prepareDirective(value) : this.watch(value);

  finish(parts: Map<Comment, Comment>): void {
    this.isOver = true;
    checkTemplates(parts, this.templates.values());
    for (const [part, value] of this.leaves.splice(0)) correctPart(part, value);
  }

  private watch(value: unknown): unknown {
    return visit((part) => {
      if (this.isOver) return value;
      if (part.type === PartType.CHILD && isTemplateResult(value)) {
        return this.prepareTemplate(value);
      }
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
    const { strings, values } = template as TemplateResult;
    this.templates.set(strings, template as TemplateResult);
    // Lit's directives for attributes keep nothing that starting them again would lose.
    const prepare = (value: unknown, index: number): unknown =>
      IN_ATTRIBUTE.test(strings[index]!) && !isAsync(value)
        ? this.watch(value)
        : this.prepare(value);
    return { ...template, values: values.map(prepare) };
  }

  /** A directive must stay the outermost of its part, so only the content given to it is prepared. */
  private prepareDirective(result: object): unknown {
    const { values } = result as { values: unknown[] };
    const prepareContent = (content: unknown): unknown =>
      this.isOver ? content : this.prepare(content);
    const prepare = (value: unknown, index: number): unknown => {
      if (isTemplateResult(value)) return this.prepareTemplate(value);
      if (isDirectiveResult(value)) return this.prepareDirective(value);
      // As with `repeat` and `guard`, a function that comes last gives the content.
      return typeof value === 'function' && index === values.length - 1 && !isAsync(result)
        ? new Proxy(value, { apply: (...call) => prepareContent(Reflect.apply(...call)) })
        : value;
    };
    return { ...result, values: values.map(prepare) };
  }
}

/** Ours prepare their own values, and other async directives may depend on a function's identity. */
const isAsync = (value: unknown): boolean =>
  hasMethod(getDirectiveClass(value)?.prototype, 'setValue');

/**
 * Has an element take over the server's nodes, and gives what Lit should then render: nothing more,
 * or, if the nodes do not fit the template, all of it afresh.
 */
export function adopt(scope: ElementScope, template: unknown, renderAgain: () => unknown): unknown {
  const { host } = scope;
  const root = host.renderRoot;
  const adoption = new Adoption();
  servedStyle(host)?.remove();
  keepEditsThroughHydration(root);
  scope.hydrate = adoption.prepare;
  let isHydrated = false;
  try {
    const parts = findParts(root);
    host.renderOptions.isConnected = host.isConnected;
    hydrate(adoption.prepare(template), root, host.renderOptions);
    isHydrated = true;
    adoption.finish(parts);
    return noChange;
  } catch (error) {
    console.warn(
      '%s',
      `<${host.localName}> does not match the server's HTML, and is rendered afresh. ${messageOf(error)}`,
    );
    keepEditsThroughReplacement(root, true);
    discardAll(scope.renderer!);
    // Once Lit has a part for the root, its markers have to stay.
    if (isHydrated) render(nothing, root);
    else root.replaceChildren();
    scope.hydrate = undefined;
    // The first template may have been used up, if it held a generator.
    return renderAgain();
  } finally {
    scope.hydrate = undefined;
  }
}
