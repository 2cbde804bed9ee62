import { digestForTemplateResult } from '@lit-labs/ssr-client';
import { noChange, render, type TemplateResult } from 'lit';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { own } from './find-elements.js';

// The parser moves what it does not expect: it adds a `tbody`, closes a `p`, and takes a stranger
// out of a table. Lit's hydration goes by its markers alone, and would not notice.

const MOVED = 'The browser has rearranged it. Is all of it valid HTML, with rows in a <tbody>?';

/** Their content depends on how they were parsed. */
const OPAQUE = /^(noscript|template)$/;

/** The comments that open Lit's parts, and those that close them. Throws if two have been parted. */
export function findParts(root: Node): Map<Comment, Comment> {
  const ends = new Map<Comment, Comment>();
  const open: Comment[] = [];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_COMMENT);
  for (let comment; (comment = walker.nextNode() as Comment | null);) {
    if (comment.data.startsWith('lit-part')) open.push(comment);
    else if (comment.data.startsWith('/lit-part')) {
      const start = open.pop();
      if (start?.parentNode !== comment.parentNode) throw new Error(MOVED);
      ends.set(start, comment);
    }
  }
  if (!ends.size) throw new Error('Its markers are missing.');
  return ends;
}

/** The depth and name of each element from a node on, leaving out what is in other parts. */
function outline(
  first: Node | null,
  end: Node | null,
  parts: Map<Node, Node>,
  depth = 0,
  names: string[] = [],
): string[] {
  for (let node = first; node && node !== end; node = own(parts.get(node) ?? node, 'nextSibling')) {
    const name = own<string | undefined>(node, 'localName');
    if (!name || OPAQUE.test(name)) continue;
    names.push(`${depth} ${name}`);
    outline(own(node, 'firstChild'), null, parts, depth + 1, names);
  }
  return names;
}

const outlines = new WeakMap<object, string[]>();

/** What a template gives when it is parsed on its own. */
const outlineOf = (template: TemplateResult): string[] =>
  getOrAdd(outlines, template.strings, () => {
    const { content } = document.createElement('template');
    render({ ...template, values: template.values.map(() => noChange) }, content, {
      creationScope: { importNode: (node) => node.cloneNode(true) },
    });
    return outline(content.firstChild, null, new Map());
  });

/** Throws unless each template's elements are in its part. Others may have been added by scripts. */
export function checkTemplates(
  parts: Map<Comment, Comment>,
  templates: Iterable<TemplateResult>,
): void {
  const byMarker = new Map(
    Array.from(templates, (template) => [
      `lit-part ${digestForTemplateResult(template)}`,
      template,
    ]),
  );
  for (const [start, end] of parts) {
    const template = byMarker.get(start.data);
    if (!template || !start.parentNode) continue;
    const expected = outlineOf(template);
    let found = 0;
    for (const name of outline(start.nextSibling, end, parts)) {
      if (name === expected[found]) found++;
    }
    if (found < expected.length) throw new Error(MOVED);
  }
}

/** Throws if text was meant for a part of a table, from where the parser has taken it. */
export function checkText(start: Node, text: string): void {
  if (/^(table|thead|tbody|tfoot|tr|colgroup)$/i.test(start.parentNode!.nodeName) && text.trim()) {
    throw new Error(MOVED);
  }
}
