import { noChange, nothing, render, type AttributePart, type Part, type TemplateResult } from 'lit';
import { setCommittedValue } from 'lit/directive-helpers.js';
import { Directive, directive, PartType } from 'lit/directive.js';

/** One expression of a template. */
export interface Hole {
  readonly type: PartType;
  readonly name: string;
  /** The text around the expressions of an attribute that has more than the one. */
  readonly strings: readonly string[] | undefined;
  /** The position of the first of those. */
  readonly start: number;
  /** The index of its node among those that the blueprint's steps reach. */
  readonly nodeIndex: number;
}

/** What is worked out once for a template. */
export interface Blueprint {
  /** The template, with `noChange` for every value.  */
  readonly blank: TemplateResult;
  /** What to clone: the template's nodes, with an empty text for each expression between tags. Absent if only Lit will do. */
  model: Node | undefined;
  /** Empty if Lit has no part for some of the expressions. */
  readonly holes: Hole[];
  /** Each step reaches a node from an earlier one: `~index` its first child, `index` its next sibling. */
  readonly steps: number[];
}

/** Notes its part, and shows nothing. */
const notePart = /* @__PURE__ */ directive(
  class extends Directive {
    render(_parts: Part[]): unknown {
      return noChange;
    }

    override update(part: Part, [parts]: [Part[]]): unknown {
      const { strings } = part as AttributePart;
      // Lit would write an attribute or a property that has text of its own, even so.
      if (strings) {
        setCommittedValue(
          part,
          strings.map(() => nothing),
        );
      }
      parts.push(part);
      return noChange;
    }
  },
);

const blueprints = new WeakMap<object, Blueprint>();

/** The blueprint of a template. */
export const blueprintOf = (template: TemplateResult): Blueprint =>
  blueprints.get(template.strings) ?? draw(template);

/** Has Lit render the template once, where nothing loads or upgrades, and so parses nothing itself. */
function draw(template: TemplateResult): Blueprint {
  const parts: Part[] = [];
  const { content } = document.createElement('template');
  const values = template.values.map(() => notePart(parts));
  render({ ...template, values }, content, {
    creationScope: { importNode: (node) => node.cloneNode(true) },
  });
  content.firstChild!.remove();
  const targets = parts.map((part) => {
    if (part.type !== PartType.CHILD) return part.element;
    const text = new Text();
    (part.startNode as ChildNode).replaceWith(text);
    return text;
  });
  // A form's fields may hide the properties that the steps use.
  const isSimple =
    !content.querySelector('form') &&
    parts.every(
      (part) =>
        part.type === PartType.ATTRIBUTE ||
        (part.type !== PartType.ELEMENT && !(part as AttributePart).strings),
    );
  const model = content.childNodes.length === 1 ? content.firstChild! : content;
  const reached: Node[] = [model];
  const steps: number[] = [];
  const reach = (node: Node): number => {
    if (!reached.includes(node)) {
      steps.push(node.previousSibling ? reach(node.previousSibling) : ~reach(node.parentNode!));
      reached.push(node);
    }
    return reached.indexOf(node);
  };
  // Lit passes over an expression in a comment, and which one that was is unknown.
  const holes = (parts.length === values.length ? (parts as AttributePart[]) : []).map(
    (part, position): Hole => ({
      type: part.type,
      name: part.name,
      strings: part.strings,
      start: parts.indexOf(part),
      nodeIndex: isSimple ? reach(targets[position]!) : 0,
    }),
  );
  const blank = { ...template, values: values.map(() => noChange) };
  const blueprint = {
    blank,
    model: isSimple && holes.length === values.length ? model : undefined,
    holes,
    steps,
  };
  blueprints.set(template.strings, blueprint);
  return blueprint;
}
