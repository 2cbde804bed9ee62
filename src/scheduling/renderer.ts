/**
 * Lit's `keyed` drops a template without disconnecting the directives in it. So whatever renders a
 * template lists the directives in it, and after each render ends those whose nodes have gone.
 */
export interface Renderer {
  directives?: Set<Rendered> | undefined;
}

/** A directive in a {@link Renderer}'s list. */
export interface Rendered {
  /** True from its update until the sweep that follows. */
  wasMet: boolean;
  readonly isConnected: boolean;
  readonly node: Node;
  /** Ends it, and all it has rendered, for good. */
  discard(): void;
}

/** Whether a node has been removed from its tree. One that `cache` keeps is in a fragment. */
function isDropped(node: Node, anchor: Node): boolean {
  const root = !node.isConnected && node.getRootNode();
  return !!root && !(root instanceof DocumentFragment) && root !== anchor.getRootNode();
}

/**
 * Ends the directives that a render has dropped unannounced, and forgets those that Lit has ended.
 * `anchor` is a node of the renderer's own.
 */
export function sweep({ directives }: Renderer, anchor: Node): void {
  directives?.forEach((directive) => {
    if (directive.wasMet) return void (directive.wasMet = false);
    if (isDropped(directive.node, anchor)) directive.discard();
    else if (directive.isConnected || !anchor.isConnected) return;
    directives.delete(directive);
  });
}

/** Ends every directive that a renderer has rendered. */
export function discardAll({ directives }: Renderer): void {
  directives?.forEach((directive) => directive.discard());
  directives?.clear();
}
