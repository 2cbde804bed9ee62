/** Every element under a node, in document order, through open shadow roots. `enters` can prune. */
export function* elementsUnder(
  node: ParentNode,
  enters: (element: Element) => boolean = () => true,
): Generator<Element> {
  for (const child of [...((node as Element).shadowRoot?.children ?? []), ...node.children]) {
    yield child;
    if (enters(child)) yield* elementsUnder(child, enters);
  }
}
