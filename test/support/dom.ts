import { html, LitElement, render } from 'lit';
import { renderStats } from '../../src/devtools/index.js';
import { AdvancedElement, settled } from '../../src/index.js';

let tags = 0;
const containers: HTMLElement[] = [];

afterEach(async () => {
  for (const container of containers.splice(0)) container.remove();
  await settled();
});

/** Registers a class under a fresh tag, and gives the tag. */
export function define(type: CustomElementConstructor): string {
  const tag = `test-element-${++tags}`;
  customElements.define(tag, type);
  return tag;
}

/** An empty element in the page, removed after the test. */
export function container(): HTMLElement {
  const element = document.body.appendChild(document.createElement('div'));
  containers.push(element);
  return element;
}

/** Puts an instance of a class in the page, and waits for it. */
export async function mount(type, properties = {}): Promise<any> {
  if (!customElements.getName(type)) define(type);
  const element = container().appendChild(Object.assign(new type(), properties));
  await settled();
  return element;
}

/** A class that renders what a function of the element gives. */
export const showing = (template: (element: any) => unknown, base: any = AdvancedElement): any =>
  class extends base {
    render() {
      return template(this);
    }
  };

/** Mounts an advanced element that renders a template. */
export const show = (template: (element: any) => unknown, properties = {}) =>
  mount(showing(template), properties);

/** Mounts a plain Lit element that renders a template. */
export const showInLit = (template: (element: any) => unknown) =>
  mount(showing(template, LitElement));

/** Renders a value with bare lit-html. */
export function showBare(value: unknown) {
  const element = container();
  return { element, part: render(html`${value}`, element) };
}

/** The text of a node and of all shadow roots in it, with its blanks collapsed. */
export function text(node: Node): string {
  const collect = (current: Node): string =>
    current instanceof Text
      ? current.data
      : [...((current as Element).shadowRoot ?? current).childNodes].map(collect).join('');
  return collect(node).replace(/\s+/g, ' ').trim();
}

/** The text under a node in the order of the screen, which may differ from that of the DOM. */
export function textOnScreen(node: Node): string {
  const pieces = (current: Node) => {
    if (!(current instanceof Text)) {
      return [...((current as Element).shadowRoot ?? current).childNodes].flatMap(pieces);
    }
    const range = new Range();
    range.selectNode(current);
    const { top, left, width } = range.getBoundingClientRect();
    return width ? [{ top, left, data: current.data }] : [];
  };
  const inOrder = pieces(node).sort((a, b) => a.top - b.top || a.left - b.left);
  return inOrder.map(({ data }) => data.trim()).join('');
}

/** How many nodes there are under a node, comments and shadow roots included. */
export const nodeCount = (node: Node): number =>
  [...((node as Element).shadowRoot ?? node).childNodes].reduce(
    (sum, child) => sum + 1 + nodeCount(child),
    0,
  );

export const renders = (element: Element) => renderStats(element).renders;

export const delay = (milliseconds = 0) =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Only Chromium lets a test collect garbage. */
export const itWithGc = 'gc' in globalThis ? it : it.skip;

export async function isCollected(reference: WeakRef<object>): Promise<boolean> {
  for (let attempt = 0; attempt < 10 && reference.deref(); attempt++) {
    await delay(20);
    await (globalThis as any).gc({ type: 'major', execution: 'async' });
  }
  return !reference.deref();
}
