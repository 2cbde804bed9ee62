import { ancestorsOf } from '../../forms/ancestors.js';
import { ROOT } from '../page-format.js';
import { keepEditsThroughReplacement } from '../user-edits.js';

/** Nodes as text, leaving out the roots among them. */
function describe(nodes: Iterable<Node>): string {
  return Array.from(nodes, (node) => {
    if (!(node instanceof Element)) return node instanceof Text ? JSON.stringify(node.data) : '';
    if (node.hasAttribute(ROOT)) return '';
    // The user opens and closes things.
    const attributes = [...node.attributes].flatMap(({ name, value }) =>
      name === 'open' ? [] : [name, value],
    );
    const content = [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes];
    return `<${node.localName}${JSON.stringify(attributes)}${describe(content)}>`;
  }).join('');
}

/** Whether a node is in a root among another's children, which looks after its own edits. */
const isInRoot = (node: Node, outer: Element): boolean =>
  ancestorsOf(node).find((one) => one instanceof Element && one.hasAttribute(ROOT)) !== outer;

/** The light children that a server gave a root. */
export class ServedChildren {
  private nodes: ChildNode[];
  private description: string;
  isEmpty: boolean;

  constructor(
    private readonly root: Element,
    script: Element | null,
  ) {
    this.nodes = [...root.childNodes].filter((node) => node !== script);
    this.description = describe(this.nodes);
    this.isEmpty = this.nodes.every((node) => node instanceof Comment);
  }

  /** Whether two differ only in the roots among them. */
  isLike(other: ServedChildren): boolean {
    return this.description === other.description;
  }

  /** Takes newer children. `between` runs while both the old and the new are in the page. */
  replaceWith(newer: ServedChildren, between: () => void): void {
    const own = new Set(this.nodes);
    keepEditsThroughReplacement(this.root, false, (control) => !isInRoot(control, this.root));
    const old = [...this.root.childNodes].filter(
      (node) => own.has(node) || (node instanceof Element && node.hasAttribute(ROOT)),
    );
    const marker = this.root.appendChild(new Comment());
    this.root.append(...newer.nodes);
    between();
    const kept = new Set<Node>();
    for (let node: Node | null = marker; (node = node.nextSibling);) kept.add(node);
    for (const node of [marker, ...old]) {
      if (!kept.has(node) && node.parentNode === this.root) node.remove();
    }
    ({ nodes: this.nodes, description: this.description, isEmpty: this.isEmpty } = newer);
  }
}
