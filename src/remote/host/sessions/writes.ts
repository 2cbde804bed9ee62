import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import type { Encoded } from '../../protocol.js';
import { FieldsNode } from '../graph/fields-node.js';
import { hasMembers, kindOf } from '../graph/kinds.js';
import type { GraphNode } from '../graph/node.js';
import { maxWeightOf, PER_MEMBER, weigh } from './weight.js';

/** The fields that one client has written, with the weight of each last value. A collection's members have the empty name. */
export class Writes {
  readonly byObject = new Map<object, Map<string, number>>();
  weight = 0;
  private pruneAt = 100;

  /** `nodeOf` gives the node of an object that the client can see. */
  constructor(private readonly nodeOf: (object: object) => GraphNode | undefined) {}

  weightOf(object: object, name: string): number {
    return this.byObject.get(object)?.get(name) ?? 0;
  }

  /** The weight of a request's data and, if it is a write to a node, of what it would replace. */
  estimate(
    node: GraphNode | undefined,
    name: string | null,
    data: Encoded,
  ): { weight: number; replaced: number } {
    const held = node instanceof FieldsNode ? node.fields.get(name!)?.value : node?.object;
    if (!hasMembers(kindOf(held))) {
      return { weight: weigh(data), replaced: node ? this.weightOf(node.object, name!) : 0 };
    }
    // The members are in an array, which may be the argument of a set or a map.
    const members = Array.isArray(data) ? ((data[0] ? data[1] : data) as unknown) : undefined;
    const count = Array.isArray(members) ? members.length : 0;
    return {
      weight: weigh(data) + PER_MEMBER * count,
      replaced: this.weightOf(held as object, ''),
    };
  }

  set(object: object, name: string, weight: number): void {
    this.weight += weight - this.weightOf(object, name);
    getOrAdd(this.byObject, object, () => new Map<string, number>()).set(name, weight);
  }

  add(object: object, name: string, weight: number): void {
    if (this.byObject.size >= this.pruneAt) this.prune();
    this.set(object, name, weight);
  }

  forget(object: object): void {
    for (const weight of this.byObject.get(object)?.values() ?? []) this.weight -= weight;
    this.byObject.delete(object);
  }

  /** Forgets the objects that have gone, and the data that the host has replaced with less. */
  prune(): void {
    for (const [object, weights] of this.byObject) {
      const node = this.nodeOf(object);
      for (const [name, weight] of weights) {
        const text = node instanceof FieldsNode ? node.fields.get(name)?.text : node?.definition;
        this.set(object, name, Math.min(weight, maxWeightOf(text ?? '')));
      }
      if (!node) this.byObject.delete(object);
    }
    this.pruneAt = Math.max(this.pruneAt, 2 * this.byObject.size);
  }
}
