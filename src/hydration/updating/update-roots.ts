import { typeName } from '../../reactivity/basics/value-kinds.js';
import { settled } from '../../scheduling/settled.js';
import { assertFewEnough } from '../activate-roots.js';
import { elementsOf } from '../find-elements.js';
import { ROOT } from '../page-format.js';
import { isAt, move, placeNow, placeOf, put, type Known } from './place-root.js';
import { rootsIn, type ServedRoot } from '../served-root.js';

/** The roots that are still taking their newer states. */
type Work = Promise<void>[];

/** What makes two renderings of a root the same. A static one has no state but its HTML. */
const contentOf = ({ mode, text, element }: ServedRoot): string | undefined =>
  mode === 'static' ? htmlOf(element) : text;

function htmlOf(root: Element): string {
  const shadowRoots = elementsOf(root).flatMap(({ shadowRoot }) => shadowRoot ?? []);
  const attributes = Array.from(root.attributes, ({ name, value }) => [name, value]);
  return JSON.stringify(attributes.sort()) + root.shadowRoot?.getHTML({ shadowRoots });
}

/** Whether a root that is in the page can go on as a newer one. */
const continuesAs = (root: ServedRoot, newer: ServedRoot): boolean =>
  root.element.localName === newer.element.localName &&
  root.key === newer.key &&
  root.hosting?.request === newer.hosting?.request &&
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

/** Brings a root that stays, and the roots among its children, into line with its newer rendering. */
function carryOn(kept: ServedRoot, newer: ServedRoot, work: Work): Element {
  if (kept.next || contentOf(kept) !== contentOf(newer)) work.push(kept.receive(newer));
  const [current, incoming] = [kept.inner, newer.inner];
  if (kept.children.isLike(newer.children)) {
    update(current, incoming, work, (node) => node === newer.element && kept.element);
  } else {
    const unclaimed = new Set(current);
    const matches = match(current, incoming, unclaimed);
    kept.children.replaceWith(newer.children, () =>
      matches.forEach((same, index) => {
        if (!same) return;
        const { element } = incoming[index]!;
        move(same.element, element.parentNode!, element);
        element.remove();
        carryOn(same, incoming[index]!, work);
      }),
    );
    for (const root of unclaimed) root.dispose();
  }
  kept.children.isEmpty &&= !incoming.length;
  kept.start();
  return kept.element;
}

/** Has a root take over from one that has gone. One whose state cannot be read does not. */
function succeed(old: ServedRoot, newer: ServedRoot): Element {
  if (!newer.read(old)) return old.element;
  replace(old, newer);
  return newer.element;
}

/** Makes the roots of one part of the page those of a newer rendering of it. */
function update(current: ServedRoot[], incoming: ServedRoot[], work: Work, known: Known): void {
  const unclaimed = new Set(current);
  const kept = match(current, incoming, unclaimed);
  // These are worked out first, since adding a root takes it out of the newer rendering.
  const places = incoming.map(({ element }) => placeOf(element, known));
  let previous: Element | undefined;
  incoming.forEach((newer, index) => {
    const [same, place] = [kept[index], places[index]];
    const old = same ? undefined : take(unclaimed, ({ element }) => !place || isAt(element, place));
    const element = same ? carryOn(same, newer, work) : old ? succeed(old, newer) : newer.element;
    const neighbour = same || old ? element : (previous ?? kept.find(Boolean)?.element);
    const end = { parent: document.body, section: Infinity };
    put(element, place ?? (neighbour ? placeNow(neighbour) : end), previous);
    if (element === newer.element) newer.start();
    previous = element;
  });
  for (const root of unclaimed) root.dispose();
}

/** An error page, or no page, has no roots, and would remove all that there are. */
function textOf(response: Response): Promise<string> {
  const { ok, status, statusText } = response;
  if (ok && status !== 204 && status !== 205) return response.text();
  throw new Error(
    `updateRoots() needs a page, and the response is ${`${status} ${statusText}`.trim()}.`,
  );
}

/**
 * Brings the page's roots into line with a newer server rendering of it, and touches nothing else.
 * A root with the same state is left alone; one with the same tag and key is given what has changed;
 * any other is replaced, added or removed. The HTML is trusted, as the page's own was. A response
 * that is not OK is refused.
 *
 * @example
 * await updateRoots(await fetch(location.href));
 */
export async function updateRoots(source: string | Response): Promise<void> {
  const html = source instanceof Response ? await textOf(source) : source;
  if (typeof html !== 'string' && typeName(html) !== 'TrustedHTML') {
    throw new TypeError(`updateRoots() needs HTML, not ${typeName(html)}.`);
  }
  // `Document.parseHTMLUnsafe` drops comments in some versions of Chromium, and Lit's markers are comments.
  const page = document.implementation.createHTMLDocument();
  page.documentElement.setHTMLUnsafe(html);
  const incoming = rootsIn(page);
  assertFewEnough(incoming);
  // A fragment is parsed into a body too, which says nothing of where it belongs.
  const isWholePage = /<(!doctype|html|body)[\s>]/i.test(html);
  const work: Work = [];
  update(
    rootsIn(document),
    incoming,
    work,
    (node) => isWholePage && node === page.body && document.body,
  );
  await Promise.all(work);
  await settled();
}
