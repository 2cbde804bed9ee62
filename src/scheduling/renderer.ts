/**
 * Lit's `keyed` drops a template without disconnecting the directives in it. So whatever renders a
 * template lists the directives that were in it, and afterwards ends those that it did not meet
 * again and whose nodes have been removed.
 */
export interface Renderer {
  /** The head of the list, which runs through `sibling`. */
  rendered: Rendered | undefined;
}

/** A directive in a {@link Renderer}'s list. */
export interface Rendered {
  /** Absent while it is in no list; `'rendered'` from its update until the sweep that follows. */
  status: 'rendered' | 'listed' | 'discarded' | undefined;
  sibling: Rendered | undefined;
  readonly isConnected: boolean;
  readonly node: Node;
  /** Present on a direct binding, of which Lit knows nothing. It is met by every render it is in. */
  setConnected?(isConnected: boolean): void;
  /** Ends it, and all it has rendered, for good. */
  discard(): void;
}

/** Whether a node has been removed from its tree. One that `cache` keeps is in a fragment. */
function isDropped(node: Node, anchor: Node): boolean {
  const root = node.getRootNode();
  return !node.isConnected && !(root instanceof DocumentFragment) && root !== anchor.getRootNode();
}

/**
 * Ends the directives that a render has dropped unannounced, and forgets those that Lit has ended.
 * `anchor` is a node of the renderer's own.
 */
export function sweep(renderer: Renderer, anchor: Node | null | undefined): void {
  let previous: Rendered | undefined;
  for (let directive = renderer.rendered; directive;) {
    const { sibling } = directive;
    let isKept = directive.status === 'rendered';
    if (!isKept) {
      if (directive.setConnected || isDropped(directive.node, anchor!)) directive.discard();
      else isKept = directive.isConnected || !anchor!.isConnected;
    }
    if (isKept) {
      directive.status = 'listed';
      previous = directive;
    } else {
      if (directive.status !== 'discarded') directive.status = undefined;
      directive.sibling = undefined;
      if (previous) previous.sibling = sibling;
      else renderer.rendered = sibling;
    }
    directive = sibling;
  }
}

/** Ends everything that a renderer has rendered. */
export function discardAll(renderer: Renderer): void {
  for (let directive = renderer.rendered; directive; directive = directive.sibling) {
    directive.discard();
  }
  renderer.rendered = undefined;
}

/** Tells a renderer's direct bindings that it has entered or left the page. */
export function connectAll(renderer: Renderer, isConnected: boolean): void {
  for (let directive = renderer.rendered; directive; directive = directive.sibling) {
    directive.setConnected?.(isConnected);
  }
}
