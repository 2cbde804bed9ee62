import { noChange, type TemplateResult } from 'lit';
import { getDirectiveClass, isDirectiveResult, isTemplateResult } from 'lit/directive-helpers.js';
import { PartType } from 'lit/directive.js';
import { connectLinks, detach } from '../../reactivity/links.js';
import { isObject } from '../../reactivity/value-kinds.js';
import { bindingChecks } from '../binding-checks.js';
import { FromDirective, type FromArguments } from '../from-directive.js';
import { blueprintOf } from './blueprint.js';
import { Clone } from './clone.js';
import { giveUpClone, Slot, type SlotOwner } from './slot.js';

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
      getDirectiveClass(value) === FromDirective && (value as { values: FromArguments }).values;
    if (args && args[1] && (owner.blueprint ??= blueprintOf(template)).holes.length) {
      if (!slot) {
        slot = (owner.slots ??= new Array<Slot>(values.length))[position] = new Slot(
          owner,
          position,
        );
        // A property may be given an object at any time, and the directive must then find a part.
        if (owner.blueprint.holes[position]!.type === PartType.PROPERTY)
          owner.blueprint.model = undefined;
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

/** Shows what `fillSlots` gave. An owner's first content is cloned, if it is a template of plain values. */
export function show(owner: SlotOwner, content: unknown, isFirst?: boolean): void {
  const { clone } = owner;
  if (content === noChange) return;
  if (clone || (isFirst && isTemplateResult(content) && 'strings' in content)) {
    const { values } = content as TemplateResult;
    const blueprint = (owner.blueprint ??= blueprintOf(content as TemplateResult));
    let fits = !!(clone ?? blueprint.model);
    for (let position = 0; fits && position < values.length; position++) {
      const value = values[position];
      if (!isObject(value)) continue;
      fits =
        blueprint.holes[position]!.type === PartType.CHILD ? !!clone : !isDirectiveResult(value);
    }
    if (fits && clone) return clone.writeAll(values);
    if (fits) return void (owner.clone = new Clone(owner, blueprint, values));
    if (clone) giveUpClone(owner);
  }
  owner.commit(content);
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
