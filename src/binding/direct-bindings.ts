import type { ChildPart, Part } from 'lit';
import { getDirectiveClass, isTemplateResult, setChildPartValue } from 'lit/directive-helpers.js';
import { Directive, directive } from 'lit/directive.js';
import { FromDirective } from './from-directive.js';
import type { Parent } from './scheduled-directive.js';
import type { ValueArguments } from './value-directive.js';

/**
 * To tell an async directive of a disconnection, Lit keeps a `Set` on its part and on each of that
 * part's ancestors, which weighs more than the binding. A `from` that stands directly in the
 * template of an element or a row needs none of that: it can end only when that template is
 * rendered again or its owner leaves, and the owner tells it of both.
 */
class DirectBinding extends FromDirective {
  constructor(
    part: ChildPart,
    private readonly outlet: Outlet,
    isConnected: boolean,
  ) {
    super(part);
    this.isConnected = isConnected;
  }

  override setValue(value: unknown): void {
    setChildPartValue(this.part as ChildPart, value, this.outlet);
  }

  setConnected(isConnected: boolean): void {
    if (isConnected === this.isConnected) return;
    this.isConnected = isConnected;
    if (isConnected) this.reconnected();
    else this.disconnected();
  }
}

/** All that Lit sees of a direct binding: a directive that is not async. */
class Outlet extends Directive {
  private binding: DirectBinding | undefined;

  render(_parent: Parent, _args: ValueArguments): unknown {
    return undefined;
  }

  override update(part: Part, [parent, args]: [Parent, ValueArguments]): unknown {
    if (!this.binding || this.binding.status === 'discarded') {
      this.binding = new DirectBinding(part as ChildPart, this, parent.isConnected);
    }
    return this.binding.update(part, args, parent);
  }
}

const outlet = /* @__PURE__ */ directive(Outlet);

/** Whether a directive result is a direct binding. */
export const isDirectBinding = (value: unknown): boolean => getDirectiveClass(value) === Outlet;

const TAG_OR_COMMENT = /<!--.*?-->|<\/?[a-z](?:"[^"]*"|'[^']*'|[^'">])*>/gis;
const betweenTags = new WeakMap<readonly string[], boolean[]>();

/** Which of a template's expressions are certainly between tags. A stray "<" errs on the safe side. */
function expressionsBetweenTags(strings: readonly string[]): boolean[] {
  let flags = betweenTags.get(strings);
  if (!flags) {
    flags = strings.map(
      (_, index) =>
        !strings
          .slice(0, index + 1)
          .join('x')
          .replace(TAG_OR_COMMENT, '')
          .includes('<'),
    );
    betweenTags.set(strings, flags);
  }
  return flags;
}

/** What an element or a row is about to render, with the bindings that can be direct made so. */
export function withDirectBindings(content: unknown, parent: Parent): unknown {
  if (!isTemplateResult(content) || !('strings' in content)) return content;
  let values: unknown[] | undefined;
  for (let index = 0; index < content.values.length; index++) {
    const value = content.values[index];
    if (
      getDirectiveClass(value) !== FromDirective ||
      !expressionsBetweenTags(content.strings)[index]
    ) {
      continue;
    }
    (values ??= [...content.values])[index] = outlet(
      parent,
      (value as { values: ValueArguments }).values,
    );
  }
  return values ? { ...content, values } : content;
}
