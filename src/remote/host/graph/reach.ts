import type { GraphNode } from './node.js';

/**
 * Works out which nodes come into a view and which leave it, without changing the view. It remembers
 * what it has asked of the view, so that another with the same answers can use the result.
 */
export class Reach {
  readonly fresh = new Set<GraphNode>();
  readonly dropped = new Set<GraphNode>();
  /** For each node that it has asked about, whether the view had it. */
  private readonly answers = new Map<GraphNode, boolean>();
  /** Set once the result depends on which node is the top. */
  private isParticular = false;

  constructor(private readonly view: { readonly top: GraphNode }) {}

  /** Whether the view has a node, after what has been worked out so far. */
  has(node: GraphNode): boolean {
    if (this.fresh.has(node)) return true;
    const had = node.views.has(this.view);
    this.answers.set(node, had);
    return had && !this.dropped.has(node);
  }

  /** Whether the result is that of another view too. */
  fits(view: { readonly top: GraphNode }): boolean {
    if (this.isParticular || this.dropped.has(view.top)) return false;
    for (const [node, had] of this.answers) if (node.views.has(view) !== had) return false;
    return true;
  }

  /** Takes in some nodes, and all that they lead to. */
  admit(nodes: Iterable<GraphNode>): void {
    const { fresh } = this;
    for (const node of nodes) if (!this.has(node)) fresh.add(node);
    for (const node of fresh) {
      for (const child of node.children) if (!this.has(child)) fresh.add(child);
    }
  }

  dropUnreachable(suspects: Set<GraphNode>): void {
    const reachable = new Set([this.view.top]);
    for (const suspect of suspects) {
      suspects.delete(suspect);
      if (!this.has(suspect)) continue;
      for (const node of this.cutOffWith(suspect, reachable)) {
        if (!this.fresh.delete(node)) this.dropped.add(node);
        for (const child of node.children) suspects.add(child);
      }
    }
  }

  /** Searches upwards, which takes a few steps however large the graph. If that finds no way, all on it are cut off. */
  private cutOffWith(start: GraphNode, reachable: Set<GraphNode>): Iterable<GraphNode> {
    const { top } = this.view;
    const seen = new Set([start]);
    const path = [{ node: start, holders: start.holders.keys() }];
    // What is shared has a holder for each client, so the top is looked for first.
    const isFound = (node: GraphNode): boolean => reachable.has(node) || node.holders.has(top);
    for (let last; (last = path.at(-1)) && !isFound(last.node);) {
      const holder = last.holders.next().value;
      if (!holder) path.pop();
      else if (!seen.has(holder) && this.has(holder)) {
        seen.add(holder);
        path.push({ node: holder, holders: holder.holders.keys() });
      }
    }
    for (const { node } of path) reachable.add(node);
    this.isParticular ||= path.length > 0;
    return path.length ? [] : seen;
  }
}
