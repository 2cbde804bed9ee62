import { getOrAdd } from '../../../reactivity/basics/get-or-add.js';
import { soon } from '../../../reactivity/basics/timers.js';
import { unwrap } from '../../../reactivity/cells.js';
import { randomText } from '../random-text.js';
import type { Ownership } from '../state/ownership.js';
import { ChangeList } from './change-list.js';
import { noteClass, type Classes } from './classes.js';
import { FieldsNode } from './fields-node.js';
import { classOf } from '../../../view-model/state/declared-types.js';
import { hasMembers, kindOf } from './kinds.js';
import { isSameLeads, leadsOf } from './leads.js';
import { MembersNode } from './members-node.js';
import type { GraphNode, NodeOwner } from './node.js';
import { View, type Viewer } from './view.js';

/** Every object that any client of a host sees. Each is followed once, and each change encoded once. */
export class Graph implements NodeOwner {
  /** The classes that it has met, by name. */
  readonly classes: Classes = new Map();
  private readonly nodes = new Map<object, GraphNode>();
  private readonly views = new Map<object, View>();
  private readonly ids = new WeakMap<object, string>();
  private count = 0;
  private readonly changed = new Set<GraphNode>();
  /** The nodes that the update in progress has to read. */
  private due: GraphNode[] = [];
  private readonly unsent = new Set<View>();
  private isScheduled = false;

  /** `prefix` sets its ids apart from those of other processes. By default it is drawn when first needed. */
  constructor(
    readonly complain: NodeOwner['complain'],
    private readonly ownership: Ownership,
    private prefix?: string,
  ) {}

  idOf(given: object): string {
    return getOrAdd(
      this.ids,
      unwrap(given),
      () => (this.prefix ??= randomText(6)) + (this.count++).toString(36),
    );
  }

  /** Gives a restored object the id that its client knows, unless it has one. */
  adoptId(object: object, id: string): void {
    if (!this.ids.has(object)) this.ids.set(object, id);
  }

  isDeclared(object: object): boolean {
    return !!this.ownership.homeOf(object)?.address;
  }

  /** Whether any client sees an object. */
  has(object: object): boolean {
    return this.nodes.has(object);
  }

  /** The nodes that refer to an object, and how often each does. */
  holdersOf(object: object): Iterable<[GraphNode, number]> {
    return this.nodes.get(object)?.holders ?? [];
  }

  nodeOf(given: object, generation = 0): GraphNode {
    return getOrAdd(this.nodes, unwrap(given), (object) => {
      const kind = kindOf(object)!;
      const node = new (hasMembers(kind) ? MembersNode : FieldsNode)(
        this,
        object,
        kind,
        generation,
      );
      noteClass(this.classes, classOf(object));
      this.due.push(node);
      return node;
    });
  }

  markChanged(node: GraphNode): void {
    this.changed.add(node);
    if (this.isScheduled) return;
    this.isScheduled = true;
    soon(() => ((this.isScheduled = false), this.flush()));
  }

  /** Has a viewer get the patches of a view model from now on. */
  join(object: object, viewer: Viewer): View {
    const top = this.nodeOf(object);
    const home = this.ownership.homeOf(object);
    const view = getOrAdd(this.views, object, () => new View(top, home?.address && home));
    this.update(view);
    this.flush();
    view.viewers.add(viewer);
    return view;
  }

  leave(view: View, viewer: Viewer): void {
    if (!view.viewers.delete(viewer) || view.viewers.size) return;
    this.views.delete(view.top.object);
    for (const node of view.visible.values()) node.views.delete(view);
    this.disposeUnseen(view.visible.values());
  }

  /** Brings the views up to date, so that they say what can be seen now. */
  update(joined?: View): void {
    if (!this.changed.size && !joined) return;
    const due = (this.due = [...new Set([...this.due, ...this.changed])]);
    const changesByView = new Map<View, ChangeList>();
    const none = new ChangeList();
    this.changed.clear();
    for (const node of due) {
      const difference = node.reread();
      if (this.ownership.hasDeclared) this.findLeads(node);
      if (!difference.edits.length || !node.views.size) continue;
      const change = { ...difference, node, isPrivate: !this.ownership.homeOf(node.object) };
      for (const view of node.views as Set<View>) {
        changesByView.set(view, (changesByView.get(view) ?? none).with(change));
      }
    }
    this.due = [];
    if (joined && !joined.visible.size) joined.fill();
    const suspects = new Set(due);
    const urgent: View[] = [];
    for (const [view, changes] of changesByView) {
      const effect = changes.effectOn(view);
      view.apply(effect);
      for (const node of effect.reach.dropped) suspects.add(node);
      if (effect.patch.isStructural) urgent.push(view);
      else this.unsent.add(view);
    }
    this.disposeUnseen(suspects);
    for (const view of urgent) view.send();
  }

  /** Sends all that has changed. */
  flush(): void {
    try {
      this.update();
      for (const view of this.unsent) {
        this.unsent.delete(view);
        view.send();
      }
    } catch (error) {
      this.complain('Sending changes', error);
    }
  }

  private findLeads(node: GraphNode): void {
    const leads = leadsOf(node, this.ownership);
    if (isSameLeads(node.leads, leads)) return;
    node.leads = leads;
    for (const view of node.views as Set<View>) {
      view.noteLeads(node);
      this.unsent.add(view);
    }
  }

  private disposeUnseen(nodes: Iterable<GraphNode>): void {
    for (const node of nodes) {
      if (node.views.size || this.nodes.get(node.object) !== node) continue;
      this.nodes.delete(node.object);
      this.changed.delete(node);
      node.dispose();
    }
  }
}
