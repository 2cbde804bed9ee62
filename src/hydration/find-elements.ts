const always = (): boolean => true;

/** A named field hides any property of its form. */
export const own = <T>(node: Node, name: string): T =>
  Reflect.get(Object.getPrototypeOf(node) as object, name, node) as T;

/**
 * Every element under a node, in document order. `entersShadow` and `entersLight` can keep it out
 * of an element's shadow root, and of its children.
 */
export function elementsUnder(
  node: ParentNode,
  entersShadow: (host: Element) => boolean = always,
  entersLight: (parent: Element) => boolean = always,
): Element[] {
  const found: Element[] = [];
  const visit = (parent: Node): void => {
    for (
      let child = own<Element | null>(parent, 'firstElementChild');
      child;
      child = own(child, 'nextElementSibling')
    ) {
      found.push(child);
      const shadow = own<ShadowRoot | null>(child, 'shadowRoot');
      if (shadow && entersShadow(child)) visit(shadow);
      if (entersLight(child)) visit(child);
    }
  };
  visit(node);
  return found;
}

/** A root and what it has rendered, which its light children are not. */
export const elementsOf = (root: Element): Element[] =>
  root.shadowRoot ? [root, ...elementsUnder(root.shadowRoot)] : [root];
