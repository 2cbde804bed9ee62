/** A directive in a {@link Renderer}'s list. */
export interface Rendered {
  readonly isConnected: boolean;
  readonly node: Node;
  /** Whether it is known to be in its host's own template, rather than in a popup's. */
  readonly isInOwnTemplate: boolean;
  /** Whether the render in progress may have dropped it: it is within reach, and has not been updated. */
  isAtRisk: boolean;
  /** Ends it, and all it has rendered, for good. */
  discard(): void;
}

/**
 * Lit's `keyed` drops a template without disconnecting the directives in it. So whatever renders a
 * template lists its directives, and after each render ends those that have left its tree.
 */
export interface Renderer {
  /** 0 for an element; for anything in its template, one more than what rendered it. */
  readonly nesting: number;
  directives?: Set<Rendered> | undefined;
}

/**
 * Call before a render, with a node of the renderer's own. Gives the function to call after it,
 * if it has ever had a directive.
 */
export function beginSweep({ directives }: Renderer, anchor: Node): (() => void) | undefined {
  if (!directives) return undefined;
  const root = anchor.getRootNode();
  for (const directive of directives) {
    // A popup in another tree is out of this render's reach.
    directive.isAtRisk = directive.isInOwnTemplate || directive.node.getRootNode() === root;
    if (!directive.isAtRisk) directives.delete(directive);
  }
  return () => {
    for (const directive of directives) {
      if (!directive.isAtRisk) continue;
      const isEndedByLit = !directive.isConnected && anchor.isConnected;
      if (isEndedByLit) {
        directives.delete(directive);
      } else if (isDropped(directive.node, anchor)) {
        directives.delete(directive);
        directive.discard();
      }
    }
  };
}

/** Whether a node has been removed from its tree. One that `cache` keeps is in a fragment. */
function isDropped(node: Node, anchor: Node): boolean {
  if (node.isConnected) return false;
  const root = node.getRootNode();
  return !(root instanceof DocumentFragment) && root !== anchor.getRootNode();
}

/** Ends every directive that a renderer has rendered. */
export function discardAll({ directives }: Renderer): void {
  directives?.forEach((directive) => directive.discard());
  directives?.clear();
}
