import { noChange, nothing, render, type RenderOptions, type RootPart } from 'lit';
import {
  getDirectiveClass,
  isDirectiveResult,
  isPrimitive,
  setChildPartValue,
} from 'lit/directive-helpers.js';
import type { PartInfo } from 'lit/directive.js';
import {
  ATTRIBUTE,
  BOOLEAN_ATTRIBUTE,
  CHILD,
  ELEMENT,
  EVENT,
  NEEDS_NO_PART,
  PROPERTY,
} from '../part-types.js';
import type { ScheduledDirective } from '../scheduled-directive.js';
import type { Blueprint, Hole } from './blueprint.js';

type Listener = EventListenerOrEventListenerObject & AddEventListenerOptions;

/** What a clone needs of the view that shows it. */
export interface CloneOwner {
  readonly isConnected: boolean;
  readonly renderOptions: RenderOptions | undefined;
}

const isBlank = (value: unknown): boolean => value === nothing || (value ?? '') === '';

/**
 * Whether a clone can show these values as Lit would. A directive in a tag needs one of Lit's parts.
 * Between tags a clone can leave a value to Lit, though it is no gain to begin that way.
 */
export function fitsClone(blueprint: Blueprint, values: unknown[], isNew: boolean): boolean {
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    if (typeof value !== 'object' || !value) continue;
    if (blueprint.holes[position]!.type === CHILD) {
      if (isNew) return false;
    } else if (isDirectiveResult(value)) {
      if (!isHosted(blueprint.holes[position]!, value)) return false;
      if (isNew && mayBeRebuilt(blueprint, values)) return false;
    }
  }
  return true;
}

const isHosted = ({ type }: Hole, value: unknown): boolean =>
  takesControl(type) && NEEDS_NO_PART in (getDirectiveClass(value) ?? {});

/** An attribute or a property may turn into a directive, and a control must not be rebuilt while in use. */
const mayBeRebuilt = ({ holes }: Blueprint, values: unknown[]): boolean =>
  holes.some(
    (hole, position) =>
      hole.type !== CHILD && hole.type !== EVENT && !isHosted(hole, values[position]),
  );

const takesControl = (type: Hole['type']): boolean => type === PROPERTY || type === ELEMENT;

/**
 * A template's nodes, written to directly. It does what Lit's parts would, without the parts, their
 * markers or the walk that finds them. It is an object apart from its view because it is the nodes'
 * listener, which they may call after the view has gone on to another template.
 */
export class Clone implements EventListenerObject {
  /** The node of each expression. */
  readonly nodes: Node[];
  /** What each expression was last given; at first, `noChange`. */
  readonly values: unknown[];
  /** Lit's parts, for the expressions between tags that have had more than text to show. */
  declare private parts?: RootPart[];
  /** The `bind`s and `invoke`s in its tags. */
  declare private directives?: (ScheduledDirective | undefined)[];

  /** `root` is a copy of the blueprint's model. */
  constructor(
    private readonly owner: CloneOwner,
    private readonly blueprint: Blueprint,
    root: Node,
  ) {
    const { steps, holes, blank } = blueprint;
    const reached = new Array<Node>(steps.length + 1);
    reached[0] = root;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      reached[index + 1] = step < 0 ? reached[~step]!.firstChild! : reached[step]!.nextSibling!;
    }
    this.nodes = new Array<Node>(holes.length);
    for (let position = 0; position < holes.length; position++) {
      this.nodes[position] = reached[holes[position]!.nodeIndex]!;
    }
    this.values = blank.values.slice();
  }

  /** Shows the values of a template. */
  write(values: readonly unknown[]): void {
    const { holes } = this.blueprint;
    for (let position = 0; position < holes.length; position++) {
      const hole = holes[position]!;
      const value = values[position];
      const previous = this.values[position];
      if (hole.strings) {
        if (position === hole.firstPiece) this.writePieces(hole, values);
      } else if (value !== noChange && (value !== previous || !isPrimitive(value))) {
        this.values[position] = value;
        if (hole.type === CHILD) this.writeChild(position, value, previous);
        else this.writeInTag(position, value, previous === noChange ? nothing : previous);
      }
    }
  }

  /** What is on the screen, as values that Lit can show in the clone's place. */
  takeContent(): unknown[] {
    return this.values.map((value, position) => {
      const part = this.parts?.[position];
      if (!part) return this.directives?.[position] ? noChange : value;
      const range = new Range();
      range.setStartAfter(part.startNode!);
      range.setEndBefore(part.endNode!);
      return range.extractContents();
    });
  }

  setConnected(isConnected: boolean): void {
    this.parts?.forEach((part) => part.setConnected(isConnected));
    this.directives?.forEach((directive) => directive?.setConnected(isConnected));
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

  private writeChild(position: number, value: unknown, previous: unknown): void {
    let part = this.parts?.[position];
    if (!part && isPrimitive(value)) return this.writeText(position, value, previous);
    if (!part) {
      this.writeText(position, nothing, previous);
      const { renderOptions, isConnected } = this.owner;
      const renderBefore = this.nodes[position] as ChildNode;
      const options = Object.assign(Object.create(renderOptions ?? null) as object, {
        isConnected,
        renderBefore,
      });
      // The part begins with the old text, which stays if the value is a directive that is pending.
      part = render(previous, renderBefore.parentNode as HTMLElement, options);
      (this.parts ??= [])[position] = part;
    }
    setChildPartValue(part, value);
  }

  /** As in Lit there is no empty text, which would count as a slot's content. A comment stands in. */
  private writeText(position: number, text: unknown, previous: unknown): void {
    const node = this.nodes[position] as CharacterData;
    const isEmpty = isBlank(text);
    if (isEmpty !== isBlank(previous)) {
      const replacement = isEmpty ? new Comment() : new Text(text as string);
      node.replaceWith(replacement);
      this.nodes[position] = replacement;
    } else if (!isEmpty) {
      node.data = text as string;
    }
  }

  private writeInTag(position: number, value: unknown, previous: unknown): void {
    const { type, name } = this.blueprint.holes[position]!;
    const element = this.nodes[position] as Element;
    if (type === EVENT) return this.writeListener(element, name, value, previous);
    if (takesControl(type) && this.updateDirective(position, value)) return;
    // Lit begins with `nothing`, which a directive that does its own writing leaves in place.
    if (value === nothing && (previous === nothing || isDirectiveResult(previous))) return;
    if (type === PROPERTY) {
      (element as unknown as Record<string, unknown>)[name] = value === nothing ? undefined : value;
    } else if (type === BOOLEAN_ATTRIBUTE) {
      element.toggleAttribute(name, !!value && value !== nothing);
    } else if (type === ATTRIBUTE) {
      if (value === nothing) element.removeAttribute(name);
      else element.setAttribute(name, (value ?? '') as string);
    }
  }

  /** A listener carries its own options. As in Lit, it is added again only if those have changed. */
  private writeListener(element: Element, name: string, value: unknown, previous: unknown): void {
    const before = previous === nothing ? undefined : (previous as Listener | undefined);
    const after = value === nothing ? undefined : (value as Listener | undefined);
    if (before && after && haveSameOptions(before, after)) return;
    if (before) element.removeEventListener(name, this, before);
    if (after) element.addEventListener(name, this, hasOptions(after) && after);
  }

  /** Makes, updates or ends the directive at a position. Returns whether the value is one. */
  private updateDirective(position: number, value: unknown): boolean {
    const Type = getDirectiveClass(value);
    let directive = this.directives?.[position];
    if (directive?.constructor !== Type) {
      directive?.setConnected(false);
      const { type, name } = this.blueprint.holes[position]!;
      const { renderOptions: options, isConnected } = this.owner;
      const part = { type, name, element: this.nodes[position], options, isCloned: true };
      directive = Type && (new Type(part as unknown as PartInfo) as ScheduledDirective);
      if (directive) directive.isConnected = isConnected;
      (this.directives ??= new Array<undefined>(this.nodes.length))[position] = directive;
    }
    directive?.update(directive.part, (value as { values: unknown[] }).values);
    return !!directive;
  }

  /** Writes an attribute that is made of several pieces. */
  private writePieces({ name, strings, firstPiece }: Hole, values: readonly unknown[]): void {
    let text = strings![0]!;
    let isChanged = false;
    let isRemoved = false;
    for (let index = 1; index < strings!.length; index++) {
      const position = firstPiece + index - 1;
      const previous = this.values[position];
      const piece = values[position] === noChange ? previous : values[position];
      this.values[position] = piece;
      isChanged ||= piece !== previous || piece === noChange || !isPrimitive(values[position]);
      if (piece === nothing) isRemoved = true;
      else text += (piece === noChange ? '' : ((piece ?? '') as string)) + strings![index]!;
    }
    if (!isChanged) return;
    const element = this.nodes[firstPiece] as Element;
    if (isRemoved) element.removeAttribute(name);
    else element.setAttribute(name, text);
  }
}

const haveSameOptions = (a: Listener, b: Listener): boolean =>
  a.capture === b.capture && a.once === b.once && a.passive === b.passive;

/** Reading options from an object costs the browser more than this does. */
const hasOptions = ({ capture, once, passive, signal }: Listener): boolean =>
  (capture ?? once ?? passive ?? signal) !== undefined;
