import { noChange, nothing, render, type AttributePart, type Part, type TemplateResult } from 'lit';
import { setCommittedValue } from 'lit/directive-helpers.js';
import { Directive, directive, type PartType } from 'lit/directive.js';
import { ATTRIBUTE, CHILD } from '../part-types.js';

/** One expression of a template. */
export interface Hole {
  readonly type: PartType;
  readonly name: string;
  /** The text around the expressions of an attribute that has more than the one. */
  readonly strings: readonly string[] | undefined;
  /** The position of the first of those. */
  readonly firstPiece: number;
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

/** A larger template is left to Lit. */
const MAX_ELEMENTS = 200;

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
    if (part.type !== CHILD) return part.element;
    const marker = part.startNode as ChildNode;
    const text = new Text();
    marker.after(text);
    // After other text the marker stays, or `normalize()` would join the two.
    if (!(marker.previousSibling instanceof Text)) marker.remove();
    return text;
  });
  // Lit passes over an expression in a comment, and which one that was is unknown.
  const isComplete = parts.length === values.length;
  // A form's fields may hide the properties that the steps use.
  let isSimple =
    isComplete &&
    !content.querySelector('form') &&
    content.querySelectorAll('*').length < MAX_ELEMENTS;
  const model = content.childNodes.length === 1 ? content.firstChild! : content;
  const reached: Node[] = [model];
  const steps: number[] = [];
  const reach = (node: Node): number => {
    if (isSimple && !reached.includes(node)) {
      const { previousSibling, parentNode } = node;
      steps.push(previousSibling ? reach(previousSibling) : ~reach(parentNode!));
      reached.push(node);
      // A custom element may add to its children as it upgrades.
      if (parentNode!.nodeName.includes('-') && parentNode !== content) isSimple = false;
    }
    return reached.indexOf(node);
  };
  const holes = (isComplete ? parts : []).map((part, position): Hole => {
    const { type } = part;
    const { name, strings } = part as AttributePart;
    if (strings && type !== ATTRIBUTE) isSimple = false;
    return {
      type,
      name,
      strings,
      firstPiece: parts.indexOf(part),
      nodeIndex: reach(targets[position]!),
    };
  });
  // A copy within one document is faster by a quarter, but there the model would load what it names.
  if (isSimple && !content.querySelector('[src],[srcset],[poster],image,:not(:defined)')) {
    document.adoptNode(model);
  }
  const blank = { ...template, values: values.map(() => noChange) };
  const blueprint = {
    blank,
    model: isSimple ? model : undefined,
    holes,
    steps,
  };
  blueprints.set(template.strings, blueprint);
  return blueprint;
}
