import { typeName } from '../../../reactivity/basics/value-kinds.js';
import type { Link, Subscriber } from '../../../reactivity/cell.js';
import { detach } from '../../../reactivity/links.js';
import type { Kind } from '../../protocol.js';
import { encode, REFERENCE } from '../../values.js';
import { encodeError } from '../errors.js';
import type { Home } from '../state/ownership.js';
import { kindOf } from './kinds.js';
import type { EditText } from './patch.js';

/** A value as it was last sent, and the objects that it refers to. */
export interface Sent {
  readonly value: unknown;
  readonly text: string;
  readonly nodes: readonly GraphNode[];
}

/** What has happened to an object since it was last read. */
export interface Difference {
  /** The text of each edit. */
  readonly edits: EditText[];
  readonly gained: GraphNode[];
  readonly lost: GraphNode[];
}

/** What a node needs of its graph. */
export interface NodeOwner {
  nodeOf(object: object, generation: number): GraphNode;
  idOf(object: object): string;
  markChanged(node: GraphNode): void;
  /** Whether the application has declared an object as shared. */
  isDeclared(object: object): boolean;
  complain(subject: string, cause: unknown): void;
}

/** Getters that make a view model with the same getters would have no end. */
const MAX_GENERATION = 12;

const NONE: readonly GraphNode[] = [];

/** One object that some client sees. It follows the object, and keeps the text that stands for it. */
export abstract class GraphNode implements Subscriber {
  links: Link | undefined;
  readonly isConnected = true;
  readonly id: string;
  /** The nodes that refer to it, and how often each does. */
  readonly holders = new Map<GraphNode, number>();
  /** The views that it is in. */
  readonly views = new Set<object>();
  /** The declared homes that it leads to, besides its own. */
  leads: ReadonlyMap<Home, boolean> | undefined;

  /** `generation` is the number of getters on the way by which it was first reached. */
  constructor(
    protected readonly graph: NodeOwner,
    readonly object: object,
    readonly kind: Kind,
    private readonly generation: number,
  ) {
    this.id = graph.idOf(object);
  }

  notify(_detail?: unknown): void {
    this.graph.markChanged(this);
  }

  /** The nodes that it refers to, each as often as it does. */
  get children(): GraphNode[] {
    const children: GraphNode[] = [];
    for (const { nodes } of this.allSent()) for (const node of nodes) children.push(node);
    return children;
  }

  /** Reads the object again. */
  reread(): Difference {
    const difference: Difference = { edits: [], gained: [], lost: [] };
    if (this.generation > MAX_GENERATION) return difference;
    this.compare(difference);
    for (const { holders } of difference.gained) holders.set(this, (holders.get(this) ?? 0) + 1);
    this.letGoOf(difference.lost);
    return difference;
  }

  dispose(): void {
    detach(this.links);
    this.letGoOf(this.children);
  }

  /** The text of its definition. */
  abstract get definition(): string;

  protected abstract allSent(): Iterable<Sent>;

  protected abstract compare(difference: Difference): void;

  /** What cannot be sent is reported, and goes as `undefined`. */
  protected toSent(value: unknown, name: string, isComputed = false): Sent {
    let nodes: GraphNode[] | undefined;
    try {
      const data = encode(value, (object) => {
        if (object instanceof Error) return encodeError(object);
        if (!kindOf(object)) return undefined;
        const generation = this.generation + +isComputed;
        const node = this.graph.nodeOf(object, generation);
        if (node.generation > MAX_GENERATION) {
          throw new RangeError(
            `More than ${MAX_GENERATION} getters in a row lead to new view models.`,
          );
        }
        (nodes ??= []).push(node);
        return [REFERENCE, node.id];
      });
      return { value, text: JSON.stringify(data), nodes: nodes ?? NONE };
    } catch (error) {
      this.graph.complain(`Sending ${typeName(this.object)}.${name}`, error);
      return { value, text: '[]', nodes: NONE };
    }
  }

  static note(list: GraphNode[], sent: Sent | undefined): void {
    for (const node of sent?.nodes ?? NONE) list.push(node);
  }

  private letGoOf(nodes: GraphNode[]): void {
    for (const { holders } of nodes) {
      const count = holders.get(this)! - 1;
      if (count) holders.set(this, count);
      else holders.delete(this);
    }
  }
}
