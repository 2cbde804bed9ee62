import type { Home } from '../state/ownership.js';
import { addLead, type Leads } from './leads.js';
import type { Difference, GraphNode } from './node.js';
import { Patch, type EditText } from './patch.js';

/** Whoever gets a view's patches. */
export interface Viewer {
  takePatch(patch: Patch): void;
  /** Hears that the view may lead to other shared instances. */
  takeLeads?(): void;
}

/** What has happened to one node. `isPrivate` says that it is not shared. */
export interface Change extends Difference {
  readonly node: GraphNode;
  readonly isPrivate: boolean;
}

/** All that can be reached from one view model, which is all that its clients may see or name. */
export class View {
  readonly viewers = new Set<Viewer>();
  readonly visible = new Map<string, GraphNode>();
  /** Its nodes that lead to something shared. */
  private leaders: Set<GraphNode> | undefined;
  private hasNewLeads = false;
  private edits: EditText[] = [];
  private isPrivate = false;
  private definitions: string[] = [];
  private gone = new Set<string>();
  private state: string | undefined;

  /** `home` is that of the view model, if the application has declared it as shared. */
  constructor(
    readonly top: GraphNode,
    private readonly home: Home | undefined,
  ) {}

  get leads(): Leads {
    const leads = new Map<Home, boolean>(
      this.home && [[this.home, this.home.top === this.top.object]],
    );
    for (const node of this.leaders ?? []) {
      for (const [home, isHeld] of node.leads!) addLead(leads, home, isHeld);
    }
    return leads;
  }

  /** Hears that a node has come, has gone, or leads elsewhere. */
  noteLeads(node: GraphNode): void {
    if (node.leads && node.views.has(this)) (this.leaders ??= new Set()).add(node);
    else if (!this.leaders?.delete(node)) return;
    this.hasNewLeads = true;
  }

  /** The text of every definition, the view model's first. */
  get whole(): string {
    return (this.state ??= `[${Array.from(this.visible.values(), (node) => node.definition).join()}]`);
  }

  /** Takes in some nodes, and all that they lead to. Gives those that are new to it. */
  admit(nodes: GraphNode[]): Set<GraphNode> {
    const fresh = new Set(nodes.filter((node) => !node.views.has(this)));
    for (const node of fresh) {
      node.views.add(this);
      this.visible.set(node.id, node);
      if (node.leads) this.noteLeads(node);
      for (const child of node.children) if (!child.views.has(this)) fresh.add(child);
    }
    return fresh;
  }

  /** Works out what its clients are to be told. Gives the nodes that have left it. */
  apply(changes: Change[]): GraphNode[] {
    const fresh = this.admit(changes.flatMap(({ gained }) => gained));
    const dropped = this.dropUnreachable(new Set(changes.flatMap(({ lost }) => lost)));
    this.state = undefined;
    // What has left in the same tick takes its last changes with it.
    for (const { node, edits, isPrivate } of changes) {
      if (!node.views.has(this)) continue;
      for (const edit of edits) this.edits.push(edit);
      this.isPrivate ||= isPrivate;
    }
    for (const node of dropped) if (!fresh.delete(node)) this.gone.add(node.id);
    for (const node of fresh) this.definitions.push(node.definition);
    return dropped;
  }

  /** Whether what is waiting has to go out before anything else is added, since it is applied in phases. */
  get hasStructuralNews(): boolean {
    return this.definitions.length + this.gone.size > 0;
  }

  send(): void {
    const { edits, definitions, gone } = this;
    if (this.hasNewLeads) for (const viewer of this.viewers) viewer.takeLeads?.();
    this.hasNewLeads = false;
    if (!edits.length) return;
    const rest = this.hasStructuralNews
      ? `,[${definitions.join()}],${JSON.stringify([...gone])}`
      : '';
    const patch = new Patch(edits, rest, this.isPrivate);
    this.isPrivate = false;
    [this.edits, this.definitions, this.gone] = [[], [], new Set()];
    for (const viewer of this.viewers) viewer.takePatch(patch);
  }

  private dropUnreachable(suspects: Set<GraphNode>): GraphNode[] {
    const reachable = new Set([this.top]);
    const dropped: GraphNode[] = [];
    for (const suspect of suspects) {
      suspects.delete(suspect);
      if (!suspect.views.has(this)) continue;
      for (const node of this.cutOffWith(suspect, reachable)) {
        node.views.delete(this);
        this.visible.delete(node.id);
        if (node.leads) this.noteLeads(node);
        dropped.push(node);
        for (const child of node.children) suspects.add(child);
      }
    }
    return dropped;
  }

  /** Searches upwards, which takes a few steps however large the graph. If that finds no way, all on it are cut off. */
  private cutOffWith(start: GraphNode, reachable: Set<GraphNode>): Iterable<GraphNode> {
    const seen = new Set([start]);
    const path = [{ node: start, holders: start.holders.keys() }];
    for (let last; (last = path.at(-1)) && !reachable.has(last.node);) {
      const holder = last.holders.next().value;
      if (!holder) path.pop();
      else if (holder.views.has(this) && !seen.has(holder)) {
        seen.add(holder);
        path.push({ node: holder, holders: holder.holders.keys() });
      }
    }
    for (const { node } of path) reachable.add(node);
    return path.length ? [] : seen;
  }
}
