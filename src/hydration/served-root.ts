import type { RenderMode } from '../elements/element-host.js';
import { DEFER_HYDRATION } from '../elements/server-content.js';
import { flush } from '../scheduling/flush.js';
import { Scope } from '../scheduling/scope.js';
import { elementsUnder } from './find-elements.js';
import { giveLoaded, keepLoaded, loadedFor, loadersIn, superseding } from './loaded-values.js';
import { KEY, LOADED, MODES, ROOT, STATE, type Entries, type RootState } from './page-format.js';
import { assignEntries, readState } from './read-state.js';
import { postponeClick, whenDue } from './triggers.js';
import { saveEdits } from './user-edits.js';

const roots = new WeakMap<Element, ServedRoot>();

/** The roots in a document. */
export const rootsIn = (page: Document): ServedRoot[] =>
  [...elementsUnder(page, (element) => !element.hasAttribute(ROOT))]
    .filter((element) => element.hasAttribute(ROOT))
    .map((element) => roots.get(element) ?? new ServedRoot(element as HTMLElement));

/** A root that a server has rendered, on its way to becoming interactive. */
export class ServedRoot {
  readonly mode: RenderMode;
  readonly key: string | null;
  /** The text of its state script, as the server last sent it. */
  text: string | undefined;
  isActive = false;
  /** Present from when it begins to wait for its turn; aborts when it has stopped waiting. */
  private waiting: AbortController | undefined;
  private given: Entries = [];
  private readonly clicks: (() => void)[] = [];

  constructor(readonly element: HTMLElement) {
    const script = element.querySelector(`:scope > script[${STATE}]`);
    this.mode = element.getAttribute(ROOT) as RenderMode;
    this.key = element.getAttribute(KEY);
    this.text = script?.textContent ?? undefined;
    roots.set(element, this);
  }

  /** Begins to wait for the moment that its mode names. Calling it again does nothing. */
  start(mode = this.mode): void {
    if (this.waiting) return;
    this.waiting = new AbortController();
    if (MODES.includes(mode)) {
      whenDue(this.element, mode, this.waiting.signal, (event) => this.wake(event));
    } else this.fail(new Error(`Its mode "${mode}" is unknown.`));
  }

  /** Takes the root out of the page, and ends its wait. */
  dispose(): void {
    this.waiting?.abort();
    this.element.remove();
  }

  /** Takes over the state of a newer rendering. One that cannot be read changes nothing. */
  receive(newer: ServedRoot): void {
    const { element } = this;
    const state = newer.read(this);
    if (!state) return;
    if (this.isActive) {
      assignEntries(element, superseding(this.given, state.properties));
      this.given = state.properties;
      const live = loadersIn(element);
      for (const loader of loadersIn(newer.element)) {
        const index = live.findIndex(({ localName }) => localName === loader.localName);
        const entries = loadedFor(loader, state);
        for (const twin of index < 0 ? [] : live.splice(index, 1)) {
          if (entries) giveLoaded(twin, entries);
        }
      }
    } else {
      const restoreEdits = saveEdits(() => elementsUnder(element));
      element.removeAttribute(LOADED);
      for (const { name, value } of newer.element.attributes) element.setAttribute(name, value);
      element.shadowRoot?.replaceChildren(...(newer.element.shadowRoot?.childNodes ?? []));
      // Its wait has to begin again, since that may watch the content that has just gone.
      this.waiting?.abort();
      this.waiting = undefined;
      restoreEdits?.();
    }
    this.text = newer.text;
  }

  /** Its state, or `undefined` once the reason why there is none has been reported on `live`. */
  read(live: ServedRoot = this): RootState | undefined {
    try {
      if (this.mode === 'static') return { properties: [], loaded: [] };
      if (this.text === undefined) throw new Error('Its state is missing.');
      return readState(this.text);
    } catch (error) {
      live.fail(error);
      return undefined;
    }
  }

  private wake(event?: Event): void {
    const { element } = this;
    if (!customElements.get(element.localName)) {
      if (event?.type === 'click') this.clicks.push(postponeClick(event as MouseEvent));
      const { signal } = this.waiting!;
      void customElements.whenDefined(element.localName).then(() => signal.aborted || this.wake());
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
  }

  private activate(state: RootState): void {
    const { element } = this;
    for (const loader of loadersIn(element)) keepLoaded(loader, loadedFor(loader, state));
    assignEntries(element, (this.given = state.properties));
    this.isActive = true;
    element.querySelector(`:scope > script[${STATE}]`)?.remove();
    element.removeAttribute(DEFER_HYDRATION);
  }

  private fail(error: unknown): void {
    new Scope(this.element).fail('activation', error);
  }
}
