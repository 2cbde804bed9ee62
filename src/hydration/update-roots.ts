import { typeName } from '../reactivity/basics/value-kinds.js';
import { settled } from '../scheduling/settled.js';
import { assertFewEnough } from './activate-roots.js';
import { elementsUnder } from './find-elements.js';
import { ROOT } from './page-format.js';
import { isAt, placeNow, placeOf, put } from './place-root.js';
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

/** Which root of the page goes on as each of the newer ones. One in the same position comes first. */
function match(
  current: ServedRoot[],
  incoming: ServedRoot[],
  unclaimed: Set<ServedRoot>,
): (ServedRoot | undefined)[] {
  return incoming
    .map((newer, index) => {
      const root = current[index];
      return root && continuesAs(root, newer) && unclaimed.delete(root) ? root : undefined;
    })
    .map((kept, index) => kept ?? take(unclaimed, (root) => continuesAs(root, incoming[index]!)));
}

function carryOn(kept: ServedRoot, newer: ServedRoot): Element {
  if (contentOf(kept) !== contentOf(newer)) kept.receive(newer);
  kept.start();
  return kept.element;
}

/** Has a root take over from one that has gone. One whose state cannot be read does not. */
function succeed(old: ServedRoot, newer: ServedRoot): Element {
  if (!newer.read(old)) return old.element;
  replace(old, newer);
  return newer.element;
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
  const current = rootsIn(document);
  const unclaimed = new Set(current);
  const kept = match(current, incoming, unclaimed);
  const isWholePage = /<(!doctype|html|body)[\s>]/i.test(html);
  // These are worked out first, since adding a root takes it out of the newer rendering.
  const places = incoming.map(({ element }) => placeOf(element, isWholePage));
  let previous: Element | undefined;
  incoming.forEach((newer, index) => {
    const [same, place] = [kept[index], places[index]];
    const old = same ? undefined : take(unclaimed, ({ element }) => !place || isAt(element, place));
    const element = same ? carryOn(same, newer) : old ? succeed(old, newer) : newer.element;
    const neighbour = same || old ? element : (previous ?? kept.find(Boolean)?.element);
    const end = { parent: document.body, section: Infinity };
    put(element, place ?? (neighbour ? placeNow(neighbour) : end), previous);
    if (element === newer.element) newer.start();
    previous = element;
  });
  for (const root of unclaimed) root.dispose();
  await settled();
}
