import { isObject, messageOf, typeName } from '../../../reactivity/basics/value-kinds.js';
import { clock } from '../../../reactivity/cell.js';
import { isSilent } from '../../../reactivity/cells.js';
import { record } from '../../../reactivity/record.js';
import { spliceInPlace } from '../../../view-model/collections/splice-in-place.js';
import { isExposed } from '../errors.js';
import { kindOf, staysOnHost } from './kinds.js';
import { GraphNode, type Difference, type Sent } from './node.js';
import { MIN_EDITED_LENGTH, SentArray } from './sent-array.js';
import { spliceBetween, type Matching } from './splice.js';
import { isComputed, readersOf } from './travelling-fields.js';
import { writableOf } from './writable.js';

/** A view model, a command, a resource or a validation. */
export class FieldsNode extends GraphNode {
  readonly fields = new Map<string, Sent>();
  private raisedAt = clock.raisedAt;
  /** The last failure of each getter that has had one, so that it is reported once. */
  private failures: Map<string, string> | undefined;

  get definition(): string {
    const fields = Array.from(
      this.fields,
      ([name, { text }]) => `[${JSON.stringify(name)},${text}]`,
    );
    const writable =
      this.kind === 'object'
        ? [...writableOf(this.object).keys()].filter((name) => this.fields.has(name))
        : [];
    return `["${this.id}","${this.kind}",[${fields.join()}]${writable.length ? `,${JSON.stringify(writable)}` : ''}]`;
  }

  protected allSent(): Iterable<Sent> {
    return this.fields.values();
  }

  protected compare(difference: Difference): void {
    const { edits, gained, lost } = difference;
    const { fields, id } = this;
    const values = record(this, this.readFields);
    // After a change announced by hand, the same data may have different contents.
    const mayBeMutated = this.raisedAt !== (this.raisedAt = clock.raisedAt);
    for (const [name, before] of fields) {
      if (values.has(name)) continue;
      fields.delete(name);
      edits.push(JSON.stringify([id, name]));
      GraphNode.note(lost, before);
    }
    for (const [name, value] of values) {
      const before = fields.get(name);
      if (before && Object.is(before.value, value) && !(mayBeMutated && isSilent(value))) continue;
      if (before instanceof SentArray && Array.isArray(value)) {
        this.editArray(name, before, value, difference);
        continue;
      }
      const now = this.isEditable(name, value)
        ? new SentArray(value, Array.from(value, this.memberSender(name)))
        : this.toSent(value, name, isObject(value) && isComputed(this.object, name));
      fields.set(name, now);
      const hasFailed =
        this.kind === 'resource' && name === 'error' && value && value !== before?.value;
      if (hasFailed && !isExposed(value)) this.graph.complain('A resource', value);
      if (now.text === before?.text) continue;
      edits.push(`["${id}",${JSON.stringify(name)},${now.text}]`);
      GraphNode.note(gained, now);
      GraphNode.note(lost, before);
    }
  }

  /** A client keeps the whole value of what it may write, in order to take a refused write back. */
  private isEditable(name: string, value: unknown): value is unknown[] {
    const isLong = Array.isArray(value) && value.length >= MIN_EDITED_LENGTH && !kindOf(value);
    return isLong && !writableOf(this.object).has(name);
  }

  private memberSender(name: string): (member: unknown, index: number) => Sent {
    const isDerived = isComputed(this.object, name);
    return (member, index) => this.toSent(member, `${name}.${index}`, isDerived);
  }

  /** A view model is known by itself, and data by its text, since a getter may make that afresh each time. */
  private editArray(
    name: string,
    before: SentArray,
    value: unknown[],
    difference: Difference,
  ): void {
    const send = this.memberSender(name);
    const data = Array.from(value, (member, at) => (kindOf(member) ? undefined : send(member, at)));
    const matching: Matching = {
      tokenOf: (sent) => (kindOf(sent.value) ? sent.value : sent.text),
      toSent: (index) => data[index] ?? send(value[index], index),
    };
    const tokens = data.map((sent, index) => sent?.text ?? value[index]);
    const splice = spliceBetween(before.members, tokens, matching, difference);
    const members = [...before.members];
    const now = new SentArray(value, members);
    this.fields.set(name, now);
    if (!splice) return;
    spliceInPlace(members, splice.index, splice.removed, splice.added);
    const start = `["${this.id}",${JSON.stringify(name)}`;
    difference.edits.push({
      text: `${start},${splice.text}]`,
      toWhole: () => `${start},${now.text}]`,
    });
  }

  private readFields(): Map<string, unknown> {
    const values = new Map<string, unknown>();
    for (const [name, read] of readersOf(this.object, this.kind, this.graph)) {
      try {
        const value = read();
        if (!staysOnHost(value)) values.set(name, value);
        this.failures?.delete(name);
      } catch (error) {
        values.set(name, undefined);
        const failures = (this.failures ??= new Map<string, string>());
        if (failures.get(name) !== messageOf(error)) {
          this.graph.complain(`Reading ${typeName(this.object)}.${name}`, error);
        }
        failures.set(name, messageOf(error));
      }
    }
    return values;
  }
}
