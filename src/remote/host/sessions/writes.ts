import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { FieldsNode } from '../graph/fields-node.js';
import type { GraphNode } from '../graph/node.js';
import { maxWeightOf } from './weight.js';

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

  set(object: object, name: string, weight: number): void {
    this.weight += weight - this.weightOf(object, name);
    getOrAdd(this.byObject, object, () => new Map<string, number>()).set(name, weight);
  }

  add(object: object, name: string, weight: number): void {
    if (this.byObject.size >= this.pruneAt) this.prune();
    this.set(object, name, weight);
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
