import { elementsUnder } from '../../hydration/find-elements.js';
import { getOrAdd } from '../../reactivity/basics/get-or-add.js';

/** Which of the elements with the same description one is, and how many there are. */
type Rank = [description: string, index: number, count: number];

/** Finds an element again: for each shadow host above it and for itself, its ranks, the most exact first. */
export type Locator = Rank[][];

const NAMING_ATTRIBUTES = ['id', 'name', 'type'];
const LABELLING_ATTRIBUTES = ['aria-label', 'label', 'placeholder', 'href'];

/** An edit may add an element of the same kind, or change a label, so there are two descriptions. */
function descriptionsOf(element: Element): string[] {
  return [[...NAMING_ATTRIBUTES, ...LABELLING_ATTRIBUTES], NAMING_ATTRIBUTES].map((names) =>
    JSON.stringify([element.localName, ...names.map((name) => element.getAttribute(name))]),
  );
}

/** The page's elements as they are now. */
export class ElementIndex {
  private readonly roots = new Map<Node, Map<string, Element[]>>();

  locatorOf(element: Element): Locator {
    const root = element.getRootNode() as Document | ShadowRoot;
    const ranks = descriptionsOf(element).map((description): Rank => {
      const peers = this.groupsIn(root).get(description)!;
      return [description, peers.indexOf(element), peers.length];
    });
    return root instanceof ShadowRoot ? [...this.locatorOf(root.host), ranks] : [ranks];
  }

  /** A position counts only among as many elements as there were. */
  find(locator: Locator): Element | undefined {
    let root: Document | ShadowRoot | null | undefined = document;
    let found: Element | undefined;
    for (const ranks of locator) {
      if (!root) return undefined;
      const groups: Map<string, Element[]> = this.groupsIn(root);
      const rank = ranks.find(
        ([description, , count]) => groups.get(description)?.length === count,
      );
      found = rank && groups.get(rank[0])![rank[1]];
      root = found?.shadowRoot;
    }
    return found;
  }

  private groupsIn(root: Document | ShadowRoot): Map<string, Element[]> {
    return getOrAdd(this.roots, root, () => {
      const groups = new Map<string, Element[]>();
      for (const element of elementsUnder(root, () => false)) {
        for (const description of descriptionsOf(element)) {
          getOrAdd(groups, description, () => []).push(element);
        }
      }
      return groups;
    });
  }
}
