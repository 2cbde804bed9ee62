import { isNullish, isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { readSegment } from '../paths/path.js';
import { badTextOf, type BadText } from './bad-text.js';
import type { FieldMessage } from './field-messages.js';

/** One complaint of a schema. */
export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** An issue as a validation keeps it. */
export interface Finding extends Issue {
  /** Present if it is a server's. A general one blocks nothing. */
  readonly origin?: 'server' | 'general' | undefined;
}

/** Messages by dotted path. */
export type Errors = Readonly<Record<string, readonly string[] | undefined>>;

export const segmentsOf = ({ path = [] }: Issue): string[] =>
  path.map((segment) => String(isObject(segment) ? segment.key : segment));

/** The issues of a schema's outcome, which some libraries give in a form of their own. */
export function issuesIn(outcome: unknown): Issue[] | undefined {
  if (!isObject(outcome)) {
    throw new TypeError(`A schema must give an object, not ${typeName(outcome)}.`);
  }
  const { issues } = outcome as { issues?: Iterable<Partial<Issue> | null> };
  if (!issues) return undefined;
  return [...issues].map((issue) => {
    const path: unknown = issue?.path;
    if (isNullish(issue?.message)) throw new TypeError('An issue of a schema has no message.');
    const isDotted = typeof path === 'string' || typeof path === 'number';
    const segments = isDotted ? String(path).split('.').filter(Boolean) : [...((path ?? []) as [])];
    return { message: String(issue.message), path: segmentsOf({ message: '', path: segments }) };
  });
}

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

/**
 * An issue concerns each property on its path, since a list's control shows those of its members. If
 * it is about an object, it is under that one's empty key too.
 */
export function messagesOf(validation: object, viewModel: object, issue: Finding): FieldMessage[] {
  const { message: text, origin } = issue;
  const messages: FieldMessage[] = [];
  const keys = origin === 'general' ? [] : segmentsOf(issue);
  let owner: unknown = viewModel;
  [...keys, ''].forEach((key, index) => {
    if (!isObject(owner)) return;
    const isExact = index >= keys.length - 1;
    messages.push({ validation, owner, key, text, isExact, isFromServer: !!origin });
    owner = key && readSegment(owner, key);
  });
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
