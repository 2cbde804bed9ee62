import { isObject } from '../../reactivity/basics/value-kinds.js';
import { readSegment } from '../paths/path.js';
import { badTextOf, type BadText } from './bad-text.js';
import type { FieldMessage } from './field-messages.js';

/** One complaint of a schema. */
export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** Messages by dotted path. */
export type Errors = Readonly<Record<string, readonly string[] | undefined>>;

export const segmentsOf = ({ path = [] }: Issue): string[] =>
  path.map((segment) => String(isObject(segment) ? segment.key : segment));

export function errorsByPath(issues: readonly Issue[]): Errors {
  const errors = Object.create(null) as Record<string, string[]>;
  for (const issue of issues) (errors[segmentsOf(issue).join('.')] ??= []).push(issue.message);
  Object.values(errors).forEach(Object.freeze);
  return Object.freeze(errors);
}

export function areSameErrors(a: Errors, b: Errors): boolean {
  const paths = Object.keys(a);
  const isSame = (path: string): boolean =>
    a[path]!.length === b[path]?.length && a[path]!.every((message, i) => message === b[path]![i]);
  return paths.every(isSame) && paths.length === Object.keys(b).length;
}

/** An issue concerns each property on its path: a list's control shows those of its members. */
export function messagesOf(viewModel: object, issue: Issue): FieldMessage[] {
  const messages: FieldMessage[] = [];
  let owner: unknown = viewModel;
  for (const key of segmentsOf(issue)) {
    if (!isObject(owner)) break;
    messages.push({ owner, key, text: issue.message });
    owner = readSegment(owner, key);
  }
  return messages;
}

/** An issue for each control with bad text that is bound through one of these objects. Tracked. */
export function badTextIssues(reached: ReadonlyMap<object, string>): Issue[] {
  const issues = new Map<BadText, Issue>();
  for (const [object, prefix] of reached) {
    for (const [text, path] of badTextOf(object)) {
      if (issues.has(text) || !text.isCurrent()) continue;
      issues.set(text, { message: text.message, path: [prefix + path] });
    }
  }
  return [...issues.values()];
}
