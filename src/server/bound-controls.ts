import { BoundField, type Settings } from '../forms/controls/bound-field.js';
import type { ControlElement } from '../forms/controls/control.js';
import { escapeHtml, unescapeHtml } from './escape-html.js';

/** A native control with a `bind`, at the moment when the renderer is inside its start tag. */
export interface BoundControl {
  readonly tag: string;
  readonly property: string;
  readonly model: unknown;
  readonly settings: Settings;
}

const REST_OF_TAG = String.raw`(?:"[^"]*"|'[^']*'|[^'">])*>`;
const START_TAG = new RegExp(`^<${REST_OF_TAG}`);
const OPTION = new RegExp(String.raw`(<option(?=[\s>])${REST_OF_TAG})((?:[^<]|<!--.*?-->)*)`, 'gi');
const ATTRIBUTE = /\s*([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

const splitTag = (tag: string): string[] => /^(<\w+)(.*?)(\s*\/?>)$/s.exec(tag)!.slice(1);

function attributeOf(tag: string, name: string): string | undefined {
  for (const [, found, ...values] of splitTag(tag)[1]!.matchAll(ATTRIBUTE)) {
    if (found!.toLowerCase() === name) {
      return unescapeHtml(values.find((value) => value !== undefined) ?? '');
    }
  }
  return undefined;
}

/** A start tag with an attribute set to a text, or present, or absent. */
function withAttribute(tag: string, name: string, value: string | boolean): string {
  const [open, attributes, close] = splitTag(tag);
  const others = attributes!.replace(ATTRIBUTE, (whole, found: string) =>
    found.toLowerCase() === name ? '' : whole,
  );
  const added =
    value === false ? '' : value === true ? ` ${name}` : ` ${name}="${escapeHtml(value)}"`;
  return open + others + added + close;
}

/** Whether a binding is one that HTML can show, and so that {@link showModel} handles. */
export const isShownInHtml = (tag: string, property: string): boolean =>
  /^(input (value|checked)|(textarea|select) value)$/.test(`${tag} ${property}`);

/**
 * Makes a control show its model without JavaScript. Lit's renderer writes no property of a select
 * or a textarea, and a directive cannot see an input's type, so this works on the HTML: `html`
 * begins with the control. Gives `undefined` if the control does not end in it yet.
 */
export function showModel(
  html: string,
  { tag, property, model, settings }: BoundControl,
): string | undefined {
  const start = START_TAG.exec(html)?.[0];
  if (!start) return undefined;
  const length = tag === 'input' ? 0 : html.slice(start.length).search(new RegExp(`</${tag}`, 'i'));
  if (length < 0) return undefined;
  const end = start.length + length;
  const element = {
    localName: tag,
    type: attributeOf(start, 'type')?.toLowerCase() ?? 'text',
    step: attributeOf(start, 'step'),
    value: attributeOf(start, 'value') ?? 'on',
    multiple: attributeOf(start, 'multiple') !== undefined,
  } as ControlElement;
  const field = new BoundField(element, property, settings);
  const view = field.control.toView(field, model);
  const after = html.slice(end);
  if (property === 'checked') return withAttribute(start, 'checked', view as boolean) + after;
  if (tag === 'select') {
    const values = view as string[];
    const options = html
      .slice(start.length, end)
      .replace(OPTION, (_, option: string, label: string) => {
        const text = unescapeHtml(label.replace(/<!--.*?-->/g, ''))
          .replace(/[\t\n\f\r ]+/g, ' ')
          .replace(/^ | $/g, '');
        return (
          withAttribute(option, 'selected', values.includes(attributeOf(option, 'value') ?? text)) +
          label
        );
      });
    return start + options + after;
  }
  const text = String(view);
  // A parser drops a line break at the start of a textarea.
  if (tag === 'textarea') return start + escapeHtml(text).replace(/^\r?\n/, '\n$&') + after;
  return withAttribute(start, 'value', text) + after;
}
