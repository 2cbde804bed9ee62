import { noChange, type PropertyPart } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { html, unsafeStatic } from 'lit/static-html.js';
import type { RenderMode } from '../elements/element-host.js';
import { hasMethod, isNullish, typeName } from '../reactivity/basics/value-kinds.js';
import { encode } from '../remote/values.js';
import { MODES, type Entries } from './page-format.js';
import { repeatable } from './repeatable.js';
import { updateAttributes } from './update-attributes.js';

/** Options of {@link root}. */
export interface RootOptions {
  viewModel?: unknown;
  /** Other properties to set on the element. */
  properties?: Record<string, unknown>;
  /** Attributes to set on the element. `true` gives an empty one; `false` and null give none. */
  attributes?: Record<string, string | number | boolean | null | undefined>;
  /** Its light children, for its slots. They are part of the page, and may hold roots of their own. */
  children?: unknown;
  /** When it becomes interactive. By default the class's `static renderMode`, else `'load'`. */
  mode?: RenderMode;
  /** False sends the element empty, to be rendered in the browser alone. */
  prerender?: boolean;
  /** Lets `updateRoots` give this root a new state rather than replace it. */
  key?: string | number;
  /** What to open on a host when it wakes. Of `viewModel`, the page then gets what a mirror would. */
  hosted?: { name: string; params?: unknown };
}

/** A call of `root`, checked. */
export interface RootRequest {
  readonly tag: string;
  readonly properties: Entries;
  readonly attributes: [name: string, text: string][];
  readonly mode: RenderMode;
  readonly prerender: boolean;
  readonly key: string | undefined;
  /** The text of its attribute, if it is hosted. */
  readonly hosted: string | undefined;
}

/** The property through which a root's element is told of its request. */
export const REQUEST = 'advancedRoot';

/** What the server entry does for `root`, once it has been imported. */
export const rootServer: {
  /** Writes the state of the root whose content has just been rendered. */
  finish?: (request: RootRequest) => void;
  /** Gives the whole of a root that is not prerendered, unless it is inside another. */
  writeEmpty?: (request: RootRequest, children: unknown) => unknown;
} = {};

/** In the browser, a root is one that another renders, and so is an element like any other. */
const pass = /* @__PURE__ */ directive(
  class extends Directive {
    render(request: RootRequest): unknown {
      return request;
    }

    private attributes = new Map<string, string>();

    override update(
      { element }: PropertyPart,
      [{ properties, attributes }]: [RootRequest],
    ): unknown {
      const now = new Map(attributes);
      updateAttributes(element, this.attributes, now);
      this.attributes = now;
      for (const [name, value] of properties) Reflect.set(element, name, value);
      return noChange;
    }
  },
);

/** Makes a value only when its place is reached, by when all before it has been rendered. */
export const later = /* @__PURE__ */ directive(
  class extends Directive {
    render(make: () => unknown): unknown {
      return make();
    }
  },
);

/** The name of a custom element, short of what would end a tag or begin an attribute's value. */
const TAG = /^(?=.*-)[a-z][^A-Z\s\0/<>"'=&]*$/;
const RESERVED_TAG =
  /^(annotation-xml|color-profile|missing-glyph|font-face(-(src|uri|format|name))?)$/;

function checkedAttributes(
  tag: string,
  attributes: RootOptions['attributes'] = {},
): [string, string][] {
  return Object.entries(attributes).flatMap(([name, value]): [string, string][] => {
    if (!/^[a-z_:][\w.:-]*$/i.test(name) || /^(data-advanced-|defer-hydration$)/i.test(name)) {
      throw new TypeError(`<${tag}> cannot be given an attribute named "${name}".`);
    }
    if (isNullish(value) || value === false) return [];
    if (Object(value) !== value) return [[name.toLowerCase(), value === true ? '' : String(value)]];
    throw new TypeError(
      `<${tag}> attribute "${name}" needs text, not ${typeName(value)}. Use properties.`,
    );
  });
}

function describeHosted(
  tag: string,
  mode: RenderMode,
  { name, params }: NonNullable<RootOptions['hosted']>,
): string {
  if (typeof name !== 'string') {
    throw new TypeError(`<${tag}> is hosted, and needs a name, not ${typeName(name)}.`);
  }
  if (mode === 'static') throw new TypeError(`<${tag}> is static, so it cannot be hosted.`);
  return JSON.stringify([name, encode(params, () => undefined)]);
}

/**
 * Places an interactive element in a server-rendered page, with the state that it needs in the
 * browser. Inside another root it is an ordinary element, and wakes up with that one.
 *
 * @example
 * renderToString(html`<main>${root('airport-board', { viewModel: airport, mode: 'visible' })}</main>`);
 */
export function root(
  tag: string,
  {
    viewModel,
    properties,
    attributes,
    children,
    mode,
    prerender = true,
    key,
    hosted,
  }: RootOptions = {},
): unknown {
  if (typeof tag !== 'string' || !TAG.test(tag) || RESERVED_TAG.test(tag)) {
    throw new TypeError(`root() needs the tag of a custom element, not "${String(tag)}".`);
  }
  const type = customElements.get(tag) as
    { renderMode?: RenderMode; prototype: object } | undefined;
  mode ??= type?.renderMode ?? 'load';
  if (!MODES.includes(mode)) {
    throw new TypeError(`<${tag}> has mode "${mode}". Use ${MODES.join(', ')}.`);
  }
  if (mode === 'static' && !prerender) {
    throw new TypeError(`<${tag}> is static and not prerendered, so it would never show.`);
  }
  if (!type && prerender && rootServer.finish) {
    throw new Error(`<${tag}> is not defined. Import its module, or pass prerender: false.`);
  }
  if (
    type &&
    prerender &&
    rootServer.finish &&
    !(hasMethod(type.prototype, 'performUpdate') && 'render' in type.prototype)
  ) {
    throw new TypeError(
      `<${tag}> is not a LitElement, so it cannot be served. Pass prerender: false.`,
    );
  }
  const entries = Object.entries({ ...properties, ...(viewModel !== undefined && { viewModel }) });
  if (entries.some(([name]) => name === '__proto__')) {
    throw new TypeError(`<${tag}> cannot be given a property named __proto__.`);
  }
  const request = {
    tag,
    properties: entries,
    attributes: checkedAttributes(tag, attributes),
    mode,
    prerender,
    key: key?.toString(),
    hosted: hosted && describeHosted(tag, mode, hosted),
  };
  const name = unsafeStatic(tag);
  children = repeatable(children);
  // Saved pages hold a digest of this template's text, so the text must stay as it is.
  /* eslint-disable lit/binding-positions, lit/no-invalid-html -- the tag is a static value */
  const element = html`<${name} .advancedRoot=${pass(request)}>${later(() => (rootServer.finish?.(request), children))}</${name}>`;
  /* eslint-enable lit/binding-positions, lit/no-invalid-html */
  return prerender ? element : later(() => rootServer.writeEmpty?.(request, children) ?? element);
}
