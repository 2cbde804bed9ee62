import { settled } from '../scheduling/settled.js';
import { typeName } from '../view-model/value-kinds.js';
import { assertFewEnough } from './activate-roots.js';
import { elementsUnder } from './find-elements.js';
import { ROOT } from './page-format.js';
import { counterpartOfParent, keepInOrder } from './place-root.js';
import { rootsIn, type ServedRoot } from './served-root.js';

/** What makes two renderings of a root the same. A static one has no state but its HTML. */
const contentOf = ({ mode, text, element }: ServedRoot): string | undefined =>
  mode === 'static' ? element.getHTML({ shadowRoots: shadowRootsIn(element) }) : text;

const shadowRootsIn = (element: Element): ShadowRoot[] =>
  [element, ...elementsUnder(element)].flatMap(({ shadowRoot }) => shadowRoot ?? []);

/** Whether a root that is in the page can go on as a newer one. */
const continuesAs = (root: ServedRoot, newer: ServedRoot): boolean =>
  root.element.localName === newer.element.localName &&
  root.key === newer.key &&
  (root.isActive ? newer.mode !== 'static' : root.mode === newer.mode) &&
  (root.key === null
    ? contentOf(root) === contentOf(newer)
    : root.isActive || !root.element.shadowRoot === !newer.element.shadowRoot);

/** Removes and returns the first root that passes a test. */
function take(roots: Set<ServedRoot>, test: (root: ServedRoot) => boolean): ServedRoot | undefined {
  for (const root of roots) if (test(root) && roots.delete(root)) return root;
  return undefined;
}

/** A root that arrives empty is woken at once, and the old one stays until it has something to show. */
function replace(old: ServedRoot, newer: ServedRoot): void {
  const { element } = newer;
  const isEmpty = !element.shadowRoot;
  old.element.before(element);
  newer.start(isEmpty ? 'load' : newer.mode);
  if (!isEmpty || customElements.get(element.localName)) return old.dispose();
  old.element.removeAttribute(ROOT);
  void customElements.whenDefined(element.localName).then(() => old.dispose());
}

/** What is to become of one root of the newer rendering. */
interface Step {
  readonly newer: ServedRoot;
  /** The root in the page that goes on as this one. */
  readonly kept: ServedRoot | undefined;
  /** Where it belongs in the page, if the newer rendering says. A fragment does not. */
  readonly parent: ParentNode | undefined;
  /** The same for roots that are siblings in the newer rendering. */
  readonly group: unknown;
}

function carryOn(kept: ServedRoot, { newer }: Step): Element {
  if (contentOf(kept) !== contentOf(newer)) kept.receive(newer);
  kept.start();
  return kept.element;
}

/** Puts a root in the place of one that has gone, or else among its neighbours. */
function introduce(
  { newer, parent, group }: Step,
  steps: Step[],
  previous: Element | undefined,
  unclaimed: Set<ServedRoot>,
): Element {
  const { element } = newer;
  const isAtHome = (root: ServedRoot | undefined): boolean =>
    !!root && (!parent || root.element.parentNode === parent);
  const old = take(unclaimed, isAtHome);
  if (old && !newer.read(old)) return old.element;
  if (old) {
    replace(old, newer);
    return element;
  }
  const next = previous
    ? undefined
    : steps.find((step) => step.group === group && isAtHome(step.kept));
  if (previous) previous.after(element);
  else if (next) next.kept!.element.before(element);
  else (parent ?? document.body).append(element);
  newer.start();
  return element;
}

/**
 * Brings the page's roots into line with a newer server rendering of it, and touches nothing else.
 * A root with the same state is left alone; one with the same tag and key is given the new state;
 * any other is replaced, added or removed. The HTML is trusted, as the page's own was.
 *
 * @example
 * await updateRoots(await (await fetch(location.href)).text());
 */
export async function updateRoots(html: string): Promise<void> {
  if (typeof html !== 'string' && typeName(html) !== 'TrustedHTML') {
    throw new TypeError(`updateRoots() needs HTML, not ${typeName(html)}.`);
  }
  // `Document.parseHTMLUnsafe` drops comments in some versions of Chromium, and Lit's markers are comments.
  const page = document.implementation.createHTMLDocument();
  page.documentElement.setHTMLUnsafe(html);
  const incoming = rootsIn(page);
  assertFewEnough(incoming);
  const unclaimed = new Set(rootsIn(document));
  // All is worked out first, since adding a root takes it out of the newer rendering.
  const steps = incoming.map((newer): Step => ({
    newer,
    kept: take(unclaimed, (root) => continuesAs(root, newer)),
    parent: counterpartOfParent(newer.element),
    group: newer.element.parentNode,
  }));
  const lastPlaced = new Map<unknown, Element>();
  for (const step of steps) {
    const previous = lastPlaced.get(step.group);
    const element = step.kept
      ? carryOn(step.kept, step)
      : introduce(step, steps, previous, unclaimed);
    keepInOrder(element, previous, step.parent);
    lastPlaced.set(step.group, element);
  }
  for (const root of unclaimed) root.dispose();
  await settled();
}
