import { noChange, nothing, render, type RenderOptions, type RootPart } from 'lit';
import { setChildPartValue } from 'lit/directive-helpers.js';
import { isNullish, isObject } from '../../reactivity/basics/value-kinds.js';
import type { Blueprint } from './blueprint.js';
import { BOOLEAN_ATTRIBUTE, CHILD, EVENT, PROPERTY } from '../part-types.js';

type Listener = EventListenerOrEventListenerObject & AddEventListenerOptions;

/** What a clone needs of the element or row that shows it. */
export interface CloneOwner {
  readonly isConnected: boolean;
  readonly renderOptions: RenderOptions | undefined;
}

/** What an expression has until it is given a value: equal to none, and empty as text. */
const UNSET: unknown = [];

/**
 * A template's nodes, written to directly. It does what Lit's parts would, without the parts, their
 * markers or the walk that finds them, which are half of what a row costs.
 */
export class Clone implements EventListenerObject {
  /** The node of each expression. */
  readonly nodes: Node[];
  /** What each expression was last given. */
  private readonly values: unknown[];
  /** Lit's parts, for expressions between tags that have had more than text to show. */
  declare private parts?: RootPart[];

  /** `root` is a copy of the blueprint's model. */
  constructor(
    private readonly owner: CloneOwner,
    private readonly blueprint: Blueprint,
    root: Node,
  ) {
    const { steps, holes } = blueprint;
    const reached = new Array<Node>(steps.length + 1);
    reached[0] = root;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      reached[index + 1] = step < 0 ? reached[~step]!.firstChild! : reached[step]!.nextSibling!;
    }
    this.nodes = new Array<Node>(holes.length);
    this.values = new Array<unknown>(holes.length);
    for (let position = 0; position < holes.length; position++) {
      const hole = holes[position]!;
      this.nodes[position] = reached[hole.nodeIndex]!;
      this.values[position] = hole.strings || hole.type === CHILD ? UNSET : nothing;
    }
  }

  writeAll(values: readonly unknown[]): void {
    const { holes } = this.blueprint;
    for (let position = 0; position < holes.length; position++) {
      const { strings, firstPiece } = holes[position]!;
      if (!strings) this.write(position, values[position]);
      else if (position === firstPiece) {
        this.join(firstPiece, values.slice(firstPiece, firstPiece + strings.length - 1));
      }
    }
  }

  write(position: number, value: unknown): void {
    const { values } = this;
    const { type, name, strings } = this.blueprint.holes[position]!;
    const previous = values[position];
    if (strings) return this.join(position, [value]);
    const isPlain = value === null || (typeof value !== 'object' && typeof value !== 'function');
    if (value === noChange || (value === previous && isPlain)) return;
    values[position] = value;
    const node = this.nodes[position] as Element & Text;
    const isNothing = value === nothing;
    if (type === CHILD) {
      const hasPart = !!this.parts?.[position];
      const isText = isPlain && !hasPart;
      const text = isText && !isNothing ? ((value ?? '') as string) : '';
      const wasEmpty = hasPart || previous === nothing || (previous ?? '') === '';
      // As in Lit there is no empty text, which would count as a slot's content.
      if ((text === '') !== wasEmpty) {
        node.replaceWith((this.nodes[position] = text === '' ? new Comment() : new Text(text)));
      } else node.data = text;
      if (!isText) this.leaveToLit(position, value);
    } else if (type === EVENT) {
      const before = previous !== nothing && optionsOf(previous as Listener);
      const after = !isNothing && optionsOf(value as Listener);
      if (before === after) return;
      if (before) node.removeEventListener(name, this, previous as Listener);
      if (after) node.addEventListener(name, this, after !== true && (value as Listener));
    } else if (type === PROPERTY) {
      (node as unknown as Record<string, unknown>)[name] = isNothing ? undefined : value;
    } else if (type === BOOLEAN_ATTRIBUTE) {
      node.toggleAttribute(name, !!value && !isNothing);
    } else if (isNothing) {
      node.removeAttribute(name);
    } else {
      node.setAttribute(name, (value ?? '') as string);
    }
  }

  setConnected(isConnected: boolean): void {
    this.parts?.forEach((part) => part.setConnected(isConnected));
  }

  handleEvent(event: Event): void {
    const node = event.currentTarget;
    const position = this.blueprint.holes.findIndex(
      ({ type, name }, index) =>
        type === EVENT && name === event.type && this.nodes[index] === node,
    );
    const listener = this.values[position] as Listener;
    if (typeof listener !== 'function') listener.handleEvent(event);
    else listener.call(this.owner.renderOptions?.host ?? node, event);
  }

  /** Writes an attribute that is made of several pieces, given some of them from a position on. */
  private join(position: number, pieces: readonly unknown[]): void {
    const { values } = this;
    const { name, strings, firstPiece } = this.blueprint.holes[position]!;
    const node = this.nodes[position] as Element;
    let isChanged = false;
    for (const piece of pieces) {
      isChanged ||=
        isObject(values[position]) || (piece !== noChange && piece !== values[position]);
      if (piece !== noChange) values[position] = piece;
      position++;
    }
    if (!isChanged) return;
    const all = values.slice(firstPiece, firstPiece + strings!.length - 1) as (
      string | undefined
    )[];
    if (all.includes(nothing as never)) node.removeAttribute(name);
    else {
      node.setAttribute(
        name,
        strings!.reduce((text, after, i) => text + (all[i - 1] ?? '') + after),
      );
    }
  }

  /** The expression's comment is the end of the part. */
  private leaveToLit(position: number, value: unknown): void {
    const { renderOptions, isConnected } = this.owner;
    const renderBefore = this.nodes[position] as ChildNode;
    const options = { ...renderOptions, isConnected, renderBefore };
    const part = ((this.parts ??= [])[position] ??= render(
      noChange,
      renderBefore.parentNode as HTMLElement,
      options,
    ));
    setChildPartValue(part, value);
  }
}

/** False for no listener, true for one without options, or else its options as text. */
function optionsOf(listener: Listener | undefined): boolean | string {
  if (isNullish(listener)) return false;
  const { capture, once, passive } = listener;
  return (capture ?? once ?? passive) === undefined || [capture, once, passive].join();
}
