import { isObject, messageOf, typeName } from '../../../reactivity/basics/value-kinds.js';
import { clock } from '../../../reactivity/cell.js';
import { isSilent } from '../../../reactivity/cells.js';
import { record } from '../../../reactivity/record.js';
import { isExposed } from '../errors.js';
import { staysOnHost } from './kinds.js';
import { GraphNode, type Difference, type Sent } from './node.js';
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

  protected compare({ edits, gained, lost }: Difference): void {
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
      const now = this.toSent(value, name, isObject(value) && isComputed(this.object, name));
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

  private readFields(): Map<string, unknown> {
    const values = new Map<string, unknown>();
    for (const [name, read] of readersOf(this.object, this.kind, (object) =>
      this.graph.idOf(object),
    )) {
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
