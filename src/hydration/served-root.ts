import type { RenderMode } from '../elements/element-host.js';
import { DEFER_HYDRATION } from '../elements/server-content.js';
import { takeEdits } from '../forms/page-controls.js';
import { flush } from '../scheduling/flush.js';
import { Scope } from '../scheduling/scope.js';
import { settled } from '../scheduling/settled.js';
import { elementsOf, elementsUnder } from './find-elements.js';
import { Hosting } from './hosted/hosting.js';
import { identitiesByTag, loadedValues, loadersIn, servedResources } from './loaded-values.js';
import { HOSTED, KEY, LOADED, MODES, ROOT, STATE, type RootState } from './page-format.js';
import { limitsFor } from './page-limits.js';
import { mendStyles } from './served-styles.js';
import { noteBaselines } from './state/baselines.js';
import { assignEntries, readState } from './state/read-state.js';
import { postponeClick, whenDue } from './triggers.js';
import { updateAttributes } from './update-attributes.js';
import { Delivery } from './updating/delivery.js';
import { Merge } from './updating/merge.js';
import { rowKeysIn } from './updating/row-keys.js';
import { ServedChildren } from './updating/served-children.js';
import { hasEdits, keepEditsThroughReplacement } from './user-edits.js';

const roots = new WeakMap<Element, ServedRoot>();

const isOutside = (element: Element): boolean =>
  !Element.prototype.hasAttribute.call(element, ROOT);

/** The outermost roots under a node. */
export const rootsIn = (parent: ParentNode): ServedRoot[] =>
  elementsUnder(parent, isOutside, isOutside)
    .filter((element) => !isOutside(element))
    .map((element) => roots.get(element) ?? new ServedRoot(element as HTMLElement));

/** The positions of the open details in a root. */
const openDetails = (root: Element): string =>
  elementsOf(root)
    .filter((element) => element instanceof HTMLDetailsElement)
    .flatMap(({ open }, position) => (open ? position : []))
    .join();

/** A root that a server has rendered, on its way to becoming interactive. */
export class ServedRoot {
  readonly mode: RenderMode;
  readonly key: string | null;
  readonly children: ServedChildren;
  /** Present if its view model is on a host. */
  readonly hosting: Hosting | undefined;
  /** The text of its state script, as the server last sent it. */
  text: string | undefined;
  isActive = false;
  /** A newer rendering, which has to wait until the user's edits to this one are in its state. */
  next: ServedRoot | undefined;
  /** Present from when it begins to wait for its turn; aborts when it has stopped waiting. */
  private waiting: AbortController | undefined;
  /** Present while it is awake and has a key. */
  private given: Pick<RootState, 'properties' | 'attributes'> | undefined;
  /** The names of the attributes that it was served with. */
  private attributeNames: string[];
  private readonly clicks: (() => void)[] = [];
  private updating: Promise<void> | undefined;

  constructor(readonly element: HTMLElement) {
    const script = element.querySelector(`:scope > script[${STATE}]`);
    this.mode = element.getAttribute(ROOT) as RenderMode;
    this.key = element.getAttribute(KEY);
    const hosted = element.getAttribute(HOSTED);
    this.hosting =
      hosted === null ? undefined : new Hosting(element, hosted, (error) => this.fail(error));
    this.text = script?.textContent ?? undefined;
    this.children = new ServedChildren(element, script);
    this.attributeNames = element.getAttributeNames();
    roots.set(element, this);
  }

  /** The roots among its light children, which have states and modes of their own. */
  get inner(): ServedRoot[] {
    return this.children.isEmpty ? [] : rootsIn(this.element);
  }

  /** Begins to wait for the moment that its mode names. Calling it again does nothing. */
  start(mode = this.mode): void {
    if (!this.waiting) {
      this.waiting = new AbortController();
      if (mode !== 'load') mendStyles(this.element);
      if (MODES.includes(mode)) {
        whenDue(this.element, mode, this.waiting.signal, (event) => this.wake(event));
      } else this.fail(new Error(`Its mode "${mode}" is unknown.`));
    }
    for (const root of this.inner) root.start();
  }

  /** Takes the root out of the page, and ends its wait. */
  dispose(): void {
    for (const root of this.inner) root.dispose();
    this.waiting?.abort();
    this.hosting?.close();
    this.element.remove();
  }

  /** Takes over the state of a newer rendering. One that cannot be read changes nothing. */
  async receive(newer: ServedRoot): Promise<void> {
    const { element, mode } = this;
    const state = newer.read(this);
    if (!state) return;
    const isInUse = (): boolean =>
      !!element.shadowRoot &&
      (hasEdits(element.shadowRoot) || openDetails(element) !== openDetails(newer.element));
    if (!this.isActive && mode !== 'static' && !this.waiting?.signal.aborted && isInUse()) {
      // Only its own templates know which row an edit belongs to.
      this.waiting ??= new AbortController();
      this.next = newer;
      this.wake();
    } else if (this.next && this.isActive) this.next = newer;
    else {
      this.next = undefined;
      this.text = newer.text;
      if (this.isActive) this.updating = this.merge(state, newer);
      else this.takeHtml(newer);
    }
    await this.updating;
  }

  /** Its state, or `undefined` once the reason why there is none has been reported on `live`. */
  read(live: ServedRoot = this): RootState | undefined {
    try {
      if (this.mode === 'static') {
        return { properties: [], attributes: [], loaded: [], resources: [], identities: [] };
      }
      if (this.text === undefined) throw new Error('Its state is missing.');
      return readState(this.text, limitsFor(this.element));
    } catch (error) {
      live.fail(error);
      return undefined;
    }
  }

  private async merge(state: RootState, newer: ServedRoot): Promise<void> {
    const { element, given } = this;
    try {
      takeEdits();
      updateAttributes(element, new Map(given!.attributes), new Map(state.attributes));
      const merge = new Merge(rowKeysIn(element));
      const identities = state.identities.length
        ? state.identities
        : identitiesByTag(newer.element);
      const delivery = new Delivery(element, { ...state, identities }, merge);
      delivery.notePrevious();
      const properties = merge.apply(element, given!.properties, state.properties);
      this.given = { properties, attributes: state.attributes };
      await delivery.run();
    } catch (error) {
      this.fail(error);
    }
  }

  private takeHtml({ element: newer, attributeNames }: ServedRoot): void {
    const { element } = this;
    const { shadowRoot } = element;
    if (shadowRoot) keepEditsThroughReplacement(shadowRoot, false);
    for (const name of [LOADED, ...this.attributeNames]) {
      if (!newer.hasAttribute(name)) element.removeAttribute(name);
    }
    for (const { name, value } of newer.attributes) element.setAttribute(name, value);
    this.attributeNames = attributeNames;
    shadowRoot?.replaceChildren(...(newer.shadowRoot?.childNodes ?? []));
    // Its wait has to begin again, since that may watch the content that has just gone.
    this.waiting?.abort();
    this.waiting = undefined;
  }

  private wake(event?: Event): void {
    const { element, hosting } = this;
    const isDefined = customElements.get(element.localName);
    const opening = isDefined && hosting?.open();
    if (!isDefined || (hosting && !hosting.viewModel)) {
      if (event?.type === 'click') this.clicks.push(postponeClick(event as MouseEvent));
      const { signal } = this.waiting!;
      const ready = opening || customElements.whenDefined(element.localName);
      // One that cannot be opened stays as it was served.
      void ready.then(() =>
        isDefined && !hosting!.viewModel ? this.waiting!.abort() : signal.aborted || this.wake(),
      );
      return;
    }
    this.waiting!.abort();
    const state = this.read();
    try {
      if (state) this.activate(state);
    } catch (error) {
      this.fail(error);
    }
    // Listeners that are added now still get the event that is on its way down to them.
    if (this.mode === 'interaction') flush();
    for (const click of this.clicks.splice(0)) click();
    if (this.next) this.updating = this.takeNext();
  }

  private async takeNext(): Promise<void> {
    await settled();
    const { next } = this;
    this.next = this.updating = undefined;
    if (next) await this.receive(next);
    this.start();
  }

  private activate(state: RootState): void {
    const { element } = this;
    mendStyles(element);
    if (this.key !== null) {
      this.given = state;
      noteBaselines(
        [state.properties, ...state.loaded].flatMap(
          (entries) => entries?.map(([, value]) => value) ?? [],
        ),
      );
    }
    for (const [loader, index] of loadersIn(element)) {
      if (state.loaded[index]) loadedValues.set(loader, state.loaded[index]);
      if (state.resources[index]) servedResources.set(loader, state.resources[index]);
    }
    assignEntries(element, state.properties);
    if (this.hosting) assignEntries(element, [['viewModel', this.hosting.viewModel]]);
    this.isActive = true;
    element.querySelector(`:scope > script[${STATE}]`)?.remove();
    element.removeAttribute(DEFER_HYDRATION);
  }

  private fail(error: unknown): void {
    new Scope(this.element).fail('activation', error);
  }
}
