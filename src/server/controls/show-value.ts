import { decodeHTML } from 'entities/decode';
import type { ControlElement } from '../../forms/controls/control.js';
import { CONTROL, type ControlNote } from '../../hydration/page-format.js';
import { escapeHtml, escapeJson } from '../escape-html.js';
import { attributeOf, hasAttribute, REST_OF_TAG, startTagOf, withAttribute } from './start-tag.js';

/** A property of a native control, at the moment when the renderer is inside its start tag. */
export interface ServedValue {
  readonly tag: string;
  readonly property: string;
  /** What the property is to hold, which may depend on attributes that are yet to be written. */
  readonly viewFor: (element: ControlElement) => unknown;
}

const OPTION = new RegExp(
  String.raw`<!--.*?-->|(<option(?=[\s>])${REST_OF_TAG})(.*?)(?=<\/?(?:option|optgroup|hr)[\s>]|<!--advanced-control |$)`,
  'gis',
);
const NOT_TEXT = new RegExp(String.raw`<!--.*?-->|<\/?[a-z]${REST_OF_TAG}`, 'gis');
/** The types of input whose value is their attribute. */
const HAS_NO_DEFAULT = /^(hidden|checkbox|radio|submit|reset|button|image)$/;

/** Whether HTML can show a property, which Lit's renderer would get wrong or leave out. */
export const isShownInHtml = (tag: string, property: string): boolean =>
  /^(input (value|checked)|(textarea|select) value|option selected|(details|dialog) open)$/.test(
    `${tag} ${property}`,
  );

/** Whether a control's value is shown by its content. */
export const needsContent = ({ tag }: ServedValue): boolean =>
  tag === 'select' || tag === 'textarea';

export const noteToHtml = (note: ControlNote): string =>
  Object.keys(note).length ? `<!--${CONTROL}${escapeJson(JSON.stringify(note), /[-<>]/g)}-->` : '';

const labelOf = (html: string): string =>
  decodeHTML(html.replace(NOT_TEXT, ''))
    .replace(/[\t\n\f\r ]+/g, ' ')
    .replace(/^ | $/g, '');

function withSelection(
  content: string,
  values: string[],
  isMultiple: boolean,
  note: ControlNote,
): string {
  const wanted = new Set(values);
  const declared: number[] = [];
  let position = 0;
  const html = content.replace(OPTION, (whole, option?: string, label?: string) => {
    if (!option) return whole;
    if (hasAttribute(option, 'selected')) declared.push(position);
    position++;
    const value = attributeOf(option, 'value') ?? labelOf(label!);
    return (
      withAttribute(option, 'selected', isMultiple ? wanted.has(value) : wanted.delete(value)) +
      label!
    );
  });
  note.options = declared;
  return html;
}

/**
 * Makes a control show a value without JavaScript, and notes the default that this displaces. A
 * directive cannot see an input's type or a select's options, so this works on the HTML: `html`
 * begins with the control. Gives `undefined` if the control does not end in it yet.
 */
export function showValue(
  html: string,
  served: ServedValue,
  note: ControlNote,
): string | undefined {
  const { tag, property } = served;
  const start = startTagOf(html);
  if (!start) return undefined;
  const length = needsContent(served)
    ? html.slice(start.length).search(new RegExp(`</${tag}`, 'i'))
    : 0;
  if (length < 0) return undefined;
  const content = html.slice(start.length, start.length + length);
  const after = html.slice(start.length + length);
  const element = {
    localName: tag,
    type: attributeOf(start, 'type')?.toLowerCase() ?? 'text',
    step: attributeOf(start, 'step'),
    value: attributeOf(start, 'value') ?? 'on',
    multiple: hasAttribute(start, 'multiple'),
  } as ControlElement;
  const view = served.viewFor(element);
  if (property !== 'value') {
    const declared = hasAttribute(start, property);
    if (property !== 'open' && declared !== !!view) note[property as 'checked'] = declared;
    return withAttribute(start, property, !!view) + after;
  }
  if (tag === 'select') {
    const values = Array.isArray(view) ? (view as string[]) : [String(view)];
    return start + withSelection(content, values, element.multiple, note) + after;
  }
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- as the control itself would
  const text = view === null ? '' : String(view);
  // A parser drops a line break at the start of a textarea.
  const declared =
    tag === 'textarea' ? decodeHTML(content.replace(/^\r?\n/, '')) : attributeOf(start, 'value');
  if ((declared ?? '') !== text && !HAS_NO_DEFAULT.test(element.type)) {
    note.value = declared ?? null;
  }
  if (tag === 'textarea') return start + escapeHtml(text).replace(/^\n/, '\n\n') + after;
  return withAttribute(start, 'value', text) + after;
}
