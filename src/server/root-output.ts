import { DEFER_HYDRATION } from '../elements/server-content.js';
import { KEY, ROOT, STATE } from '../hydration/page-format.js';
import type { RootRequest } from '../hydration/root.js';
import { messageOf } from '../reactivity/basics/value-kinds.js';
import { escapeHtml } from './escape-html.js';
import type { Changes } from './loaded-values.js';
import { StateWriter } from './write-state.js';

/** An element whose `onInitialized` may have loaded something on the server. */
export interface Loading {
  readonly tag: string;
  readonly changes: () => Changes;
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
    const loaded = this.loadings.map(({ tag, changes }) => {
      const { own, filled } = changes();
      // It has to load again if what it loaded is nowhere to be seen, or in an object that stays here.
      if (!(own.length + filled.length) || filled.some((object) => !writer.has(object))) {
        return null;
      }
      writer.add(own, `<${tag}>.`);
      return own;
    });
    return writer.write(properties, loaded);
  }
}
