import { noChange, type TemplateResult } from 'lit';
import { getDirectiveClass, isDirectiveResult, isTemplateResult } from 'lit/directive-helpers.js';
import { connectLinks, detach } from '../../reactivity/links.js';

import { bindingChecks } from '../binding-checks.js';
import { FromDirective, type FromArguments } from '../from-directive.js';
import { blueprintOf } from './blueprint.js';
import { Clone } from './clone.js';
import { Slot, type SlotOwner } from './slot.js';
import { CHILD, PROPERTY } from '../part-types.js';

/** An element's or a row's content, with the value of a slot in the place of each `from`. */
export function fillSlots(owner: SlotOwner, content: unknown): unknown {
  bindingChecks.checkContent?.(content);
  if (content === noChange) return content;
  const template = content as TemplateResult;
  const strings = isTemplateResult(content) && template.strings;
  if (owner.blueprint && owner.blueprint.blank.strings !== strings) endSlots(owner);
  if (!strings) return content;
  const { values } = template;
  let filled: unknown[] | undefined;
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    let slot = owner.slots?.[position];
    const args =
      typeof value === 'object' &&
      getDirectiveClass(value) === FromDirective &&
      (value as { values: FromArguments }).values;
    if (args && args[1] && (owner.blueprint ??= blueprintOf(template)).holes.length) {
      if (!slot) {
        slot = (owner.slots ??= new Array<Slot>(values.length))[position] = new Slot(
          owner,
          position,
        );
        // A property may be given an object at any time, and the directive must then find a part.
        if (owner.blueprint.holes[position]!.type === PROPERTY) {
          owner.blueprint.model = undefined;
        }
      } else if (slot.hasLeft) continue;
      slot.source = args[0];
      slot.query = args[1];
      (filled ??= values.slice())[position] = slot.fill();
    } else if (slot && value !== noChange) {
      owner.slots![position] = endSlot(slot);
    }
  }
  return filled ? { ...template, values: filled } : content;
}

/**
 * Takes what `fillSlots` gave, and gives what is left to commit. An owner's first content is cloned,
 * if it is a template of plain values, and from then on the clone shows that template.
 */
export function showInClone(owner: SlotOwner, content: unknown, isFirst?: boolean): unknown {
  const { clone } = owner;
  const { strings, values } = (content ?? noChange) as TemplateResult;
  if (!strings || !(clone || (isFirst && isTemplateResult(content)))) return content;
  const blueprint = (owner.blueprint ??= blueprintOf(content as TemplateResult));
  if (!clone && !blueprint.model) return content;
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    if (typeof value !== 'object' || !value) continue;
    // Between tags a clone can leave a value to Lit, though it is no gain to begin that way.
    if (blueprint.holes[position]!.type === CHILD ? clone : !isDirectiveResult(value)) {
      continue;
    }
    // A directive in a tag needs a part, so from here on Lit renders this template for everybody.
    if (clone) owner.clone = blueprint.model = void clone.setConnected(false);
    return content;
  }
  const root = clone
    ? noChange
    : (owner.renderOptions?.creationScope ?? document).importNode(blueprint.model!, true);
  const shown = clone ?? new Clone(owner, blueprint, root as Node);
  shown.writeAll(values);
  owner.clone = shown;
  return root;
}

function endSlot(slot: Slot | undefined): undefined {
  if (slot) slot.links = void detach(slot.links);
}

/** Ends an owner's slots and its clone, whose template is no longer shown. */
export function endSlots(owner: SlotOwner): void {
  owner.slots?.forEach(endSlot);
  owner.clone?.setConnected(false);
  owner.slots = owner.blueprint = owner.clone = undefined;
}

/** Tells an owner's slots and its clone that it has entered or left the page. */
export function connectSlots({ slots, clone }: SlotOwner, isConnected: boolean): void {
  if (slots) for (const slot of slots) if (slot) connectLinks(slot, isConnected);
  clone?.setConnected(isConnected);
}
