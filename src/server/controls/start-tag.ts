import { decodeHTMLAttribute } from 'entities/decode';
import { escapeHtml } from '../escape-html.js';

/** A pattern for what follows a start tag's name. */
export const REST_OF_TAG = String.raw`(?:"[^"]*"|'[^']*'|[^'">])*>`;
const START_TAG = new RegExp(String.raw`^<(\w+)${REST_OF_TAG}`);
const ATTRIBUTE = /\s*([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

/** The start tag with which some HTML begins, if it is whole. */
export const startTagOf = (html: string): string | undefined => START_TAG.exec(html)?.[0];

const splitTag = (tag: string): string[] => /^(<\w+)(.*?)((?<![^\s"'])\/>|>)$/s.exec(tag)!.slice(1);

export function attributeOf(tag: string, name: string): string | undefined {
  for (const [, found, ...values] of splitTag(tag)[1]!.matchAll(ATTRIBUTE)) {
    if (found!.toLowerCase() === name) {
      return decodeHTMLAttribute(values.find((value) => value !== undefined) ?? '');
    }
  }
  return undefined;
}

export const hasAttribute = (tag: string, name: string): boolean =>
  attributeOf(tag, name) !== undefined;

/** A start tag with an attribute set to a text, or present, or absent. */
export function withAttribute(tag: string, name: string, value: string | boolean): string {
  const [open, attributes, close] = splitTag(tag);
  const others = attributes!.replace(ATTRIBUTE, (whole, found: string) =>
    found.toLowerCase() === name ? '' : whole,
  );
  const added =
    value === false ? '' : value === true ? ` ${name}` : ` ${name}="${escapeHtml(value)}"`;
  return `${open}${others}${added} ${close}`.replace(/\s+>$/, '>');
}
