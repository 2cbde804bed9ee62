import { DEFER_HYDRATION } from '../../elements/server-content.js';
import { assertSize, type StateLimits } from '../../elements/state-limits.js';
import {
  HOSTED,
  KEY,
  LOADED,
  MIRROR,
  ROOT,
  STATE,
  type Entries,
  type Identity,
  type Input,
} from '../../hydration/page-format.js';
import { limitsOf } from '../../hydration/page-limits.js';
import type { RootRequest } from '../../hydration/root.js';
import { digestOf, inputOf } from '../../hydration/state/loader-identity.js';
import { isObject, messageOf, typeName } from '../../reactivity/basics/value-kinds.js';
import { definitionsOf } from '../../remote/host/graph/definitions-of.js';
import { kindOf } from '../../remote/host/graph/kinds.js';
import { escapeHtml } from '../escape-html.js';
import type { Changes } from './loaded-values.js';
import { StateWriter } from './write-state.js';

/** An element, and what its parent's template gave it. */
export interface Placed {
  readonly tagName: string;
  readonly element: HTMLElement;
  /** Its properties, and its attributes under names that no property has. */
  readonly given: ReadonlyMap<string, unknown>;
}

/** An element whose `onInitialized`, or whose own resources, may have loaded something on the server. */
interface Loading {
  readonly tag: string;
  readonly changes: (() => Changes) | undefined;
  readonly resources: Entries;
  /** Itself and the elements around it, short of the root. */
  readonly lineage: Placed[];
}

/** The inputs that an element still has as they were given, and so will have in the browser. */
function inputsOf({ element, given }: Placed, writer: StateWriter): Input[] {
  return [...given].flatMap(([name, value]): Input[] => {
    if (typeof value === 'function' || typeof value === 'symbol') return [];
    if (!Object.is(inputOf(element, name), value)) return [];
    // The browser makes dates and the like anew.
    const isSent = !isObject(value) || (writer.has(value) && !(value instanceof Date));
    return [isSent ? [name, value] : [name, digestOf(value), true]];
  });
}

/** What is written into the page for one root, besides its content. */
export class RootOutput {
  private readonly loadings: Loading[] = [];
  private readonly limits: StateLimits;

  /** Throws at once if the state is too much, rather than after rendering it. */
  constructor(
    readonly request: RootRequest,
    limits: StateLimits,
  ) {
    this.limits = limitsOf(request.tag, limits);
    if (request.mode !== 'static' && request.prerender) {
      this.sending(() => new StateWriter(this.limits, false).add(this.properties));
    }
  }

  attributes(): string {
    const { mode, key, hosted } = this.request;
    const optional = (name: string, text: string | undefined): string =>
      text === undefined ? '' : ` ${name}="${escapeHtml(text)}"`;
    return ` ${ROOT}="${mode}"${optional(KEY, key)}${optional(HOSTED, hosted)}${this.mirror()}`;
  }

  /** Takes note of a loader, and gives its attribute. Call it in the order of the document. */
  addLoading(loading: Loading): string {
    return ` ${LOADED}="${this.loadings.push(loading) - 1}"`;
  }

  /** The state script. It names a slot that does not exist, so as not to displace a fallback. */
  script(): string {
    if (this.request.mode === 'static') return '';
    return `<script type="application/json" slot="${STATE}" ${STATE}>${this.sending(() => this.state())}</script>`;
  }

  /** The start tag and the script, for a root that is not prerendered. */
  start(): string {
    const { tag, attributes } = this.request;
    const own = attributes.map(([name, text]) => ` ${name}="${escapeHtml(text)}"`).join('');
    return `<${tag}${own}${this.attributes()} ${DEFER_HYDRATION}>${this.script()}`;
  }

  /** Those that are written into the page. */
  private get properties(): Entries {
    const { properties, hosted } = this.request;
    return hosted ? properties.filter(([name]) => name !== 'viewModel') : properties;
  }

  /** JSON has many double quotes, so this attribute has single ones. */
  private mirror(): string {
    const { properties, hosted } = this.request;
    const viewModel = new Map(properties).get('viewModel');
    if (!hosted || viewModel === undefined) return '';
    const text = this.sending(() => {
      if (!kindOf(viewModel)) {
        throw new TypeError(`It is hosted, and needs a view model, not ${typeName(viewModel)}.`);
      }
      const definitions = definitionsOf(viewModel as object);
      assertSize(definitions.length, this.limits, 'viewModel');
      return definitions;
    });
    return ` ${MIRROR}='${escapeHtml(text).replaceAll('&#34;', '"')}'`;
  }

  private sending<T>(run: () => T): T {
    try {
      return run();
    } catch (cause) {
      throw new Error(`The state of <${this.request.tag}> cannot be sent: ${messageOf(cause)}`, {
        cause,
      });
    }
  }

  /** An element's own resource whose answer cannot travel loads again in the browser. */
  private canSend(entry: Entries[number]): boolean {
    try {
      new StateWriter(this.limits).add([entry]);
      return true;
    } catch {
      return false;
    }
  }

  private state(): string {
    const { properties } = this;
    const { attributes, key } = this.request;
    const writer = new StateWriter(this.limits);
    writer.add(properties);
    const loaded = this.loadings.map(({ tag, changes }) => {
      const { own, filled } = changes?.() ?? { own: [], filled: [] };
      // It has to load again if what it loaded is nowhere to be seen, or in an object that stays here.
      if (!(own.length + filled.length) || filled.some((object) => !writer.has(object))) {
        return null;
      }
      writer.add(own, `<${tag}>.`);
      return own;
    });
    const resources = this.loadings.map(({ tag, resources: own }) => {
      const sendable = own.filter((entry) => this.canSend(entry));
      writer.add(sendable, `<${tag}>.`);
      return sendable.length ? sendable : null;
    });
    const identities = (key === undefined ? [] : this.loadings).map(
      ({ lineage }, index): Identity | null =>
        (loaded[index] ?? resources[index])
          ? lineage.map((placed) => [placed.tagName, inputsOf(placed, writer)])
          : null,
    );
    return writer.write({ properties, attributes, loaded, resources, identities });
  }
}
