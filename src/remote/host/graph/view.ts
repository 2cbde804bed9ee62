import type { Home } from '../state/ownership.js';
import type { Effect } from './change-list.js';
import { addLead, type Leads } from './leads.js';
import type { GraphNode } from './node.js';
import { Patch } from './patch.js';
import { Reach } from './reach.js';

/** Whoever gets a view's patches. */
export interface Viewer {
  takePatch(patch: Patch): void;
  /** Hears that the view may lead to other shared instances. */
  takeLeads?(): void;
}

/** All that can be reached from one view model, which is all that its clients may see or name. */
export class View {
  readonly viewers = new Set<Viewer>();
  readonly visible = new Map<string, GraphNode>();
  /** Its nodes that lead to something shared. */
  private leaders: Set<GraphNode> | undefined;
  private hasNewLeads = false;
  private readonly unsent: Patch[] = [];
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

  /** The text of every definition, the view model's first. It is kept only if others may ask for it. */
  get whole(): string {
    const text =
      this.state ?? `[${Array.from(this.visible.values(), (node) => node.definition).join()}]`;
    if (this.viewers.size > 1) this.state = text;
    return text;
  }

  /** Takes in its view model, and all that this leads to. */
  fill(): void {
    const reach = new Reach(this);
    reach.admit([this.top]);
    this.adopt(reach);
  }

  apply({ reach, patch }: Effect): void {
    this.adopt(reach);
    this.state = undefined;
    this.unsent.push(patch);
  }

  send(): void {
    const { unsent, viewers } = this;
    if (this.hasNewLeads) for (const viewer of viewers) viewer.takeLeads?.();
    this.hasNewLeads = false;
    if (!unsent.length) return;
    const patch = Patch.join(unsent.splice(0));
    if (!patch.isEmpty) for (const viewer of viewers) viewer.takePatch(patch);
  }

  private adopt({ fresh, dropped }: Reach): void {
    for (const node of fresh) {
      node.views.add(this);
      this.visible.set(node.id, node);
      if (node.leads) this.noteLeads(node);
    }
    for (const node of dropped) {
      node.views.delete(this);
      this.visible.delete(node.id);
      if (node.leads) this.noteLeads(node);
    }
  }
}
