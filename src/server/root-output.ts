import { DEFER_HYDRATION } from '../elements/server-content.js';
import { KEY, ROOT, STATE, type Entries } from '../hydration/page-format.js';
import type { RootRequest } from '../hydration/root.js';
import { isObject, messageOf } from '../view-model/value-kinds.js';
import { escapeHtml } from './escape-html.js';
import { StateWriter } from './write-state.js';

/** What an element's async `onInitialized` did on the server. */
export interface Loading {
  readonly tag: string;
  /** The view models that it was given, and may have filled in. */
  readonly given: unknown[];
  readonly changes: () => Entries;
}

/** What is written into the page for one root, besides its content. */
export class RootOutput {
  readonly loadings: Loading[] = [];

  constructor(readonly request: RootRequest) {}

  attributes(): string {
    const { mode, key } = this.request;
    return ` ${ROOT}="${mode}"${key === undefined ? '' : ` ${KEY}="${escapeHtml(key)}"`}`;
  }

  /** The state script. It names a slot that does not exist, so as not to displace a fallback. */
  script(): string {
    const { mode, tag } = this.request;
    if (mode === 'static') return '';
    try {
      return `<script type="application/json" slot="${STATE}" ${STATE}>${this.state()}</script>`;
    } catch (cause) {
      throw new Error(`The state of <${tag}> cannot be sent: ${messageOf(cause)}`, { cause });
    }
  }

  /** The whole element, for a root that is not prerendered. */
  empty(): string {
    const { tag } = this.request;
    return `<${tag}${this.attributes()} ${DEFER_HYDRATION}>${this.script()}</${tag}>`;
  }

  private state(): string {
    const { properties } = this.request;
    const writer = new StateWriter();
    writer.add(properties);
    const loaded = this.loadings.map(({ tag, given, changes }) => {
      // What it loaded into an object that stays on the server has to be loaded again.
      if (given.some((value) => isObject(value) && !writer.has(value))) return null;
      const entries = changes();
      writer.add(entries, `<${tag}>.`);
      return entries;
    });
    return writer.write(properties, loaded);
  }
}
