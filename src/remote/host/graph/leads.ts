import { isObject } from '../../../reactivity/basics/value-kinds.js';
import { sourcesOf } from '../../../reactivity/sources-of.js';
import type { Home, Ownership } from '../state/ownership.js';
import type { GraphNode } from './node.js';

/** The declared homes that something leads to. For each, whether it holds the shared instance itself. */
export type Leads = ReadonlyMap<Home, boolean>;

export function addLead(leads: Map<Home, boolean>, home: Home, isHeld: boolean): void {
  leads.set(home, isHeld || !!leads.get(home));
}

/** What a node leads to besides its own home: through what it sends, its plain fields, or what its getters read. */
export function leadsOf(node: GraphNode, ownership: Ownership): Leads | undefined {
  const own = ownership.homeOf(node.object);
  let leads: Map<Home, boolean> | undefined;
  function note(target: unknown): void {
    const home = isObject(target) ? ownership.homeOf(target) : undefined;
    if (home?.address && home !== own) {
      addLead((leads ??= new Map<Home, boolean>()), home, home.top === target);
    }
  }
  for (const { object } of node.children) note(object);
  for (const cell of sourcesOf(node)) note(cell);
  for (const name of Object.keys(node.object)) {
    note(Object.getOwnPropertyDescriptor(node.object, name)!.value);
  }
  return leads;
}

export const isSameLeads = (left: Leads | undefined, right: Leads | undefined): boolean =>
  left?.size === right?.size && [...(left ?? [])].every(([home, is]) => right!.get(home) === is);
