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
export interface Finding {
  readonly message: string;
  readonly path: readonly string[];
  /** Present if the schema has thrown: what. */
  readonly thrown?: unknown;
  /** Present if it is a server's. A general one blocks nothing. */
  readonly origin?: 'server' | 'general' | undefined;
}

/** Messages by dotted path. */
export type Errors = Readonly<Record<string, readonly string[] | undefined>>;

/** The segments of an issue's path. Some libraries give it as dotted text. */
export function segmentsOf(path: unknown): string[] {
  if (typeof path === 'string' || typeof path === 'number') {
    return String(path).split('.').filter(Boolean);
  }
  return ((path ?? []) as NonNullable<Issue['path']>).map((segment) =>
    String(isObject(segment) ? segment.key : segment),
  );
}

/** The issues of a schema's outcome, which some libraries give in a form of their own. */
export function issuesIn(outcome: unknown): Finding[] | undefined {
  if (!isObject(outcome)) {
    throw new TypeError(`A schema must give an object, not ${typeName(outcome)}.`);
  }
  const { issues } = outcome as { issues?: Iterable<Partial<Issue> | null> };
  if (!issues) return undefined;
  return [...issues].map((issue) => {
    const message = issue?.message;
    if (isNullish(message)) throw new TypeError('An issue of a schema has no message.');
    return { message: String(message), path: segmentsOf(issue!.path) };
  });
}

export function errorsByPath(issues: readonly Finding[]): Errors {
  const errors = Object.create(null) as Record<string, string[]>;
  for (const { path, message } of issues) (errors[path.join('.')] ??= []).push(message);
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
export function messagesOf(
  validation: object,
  viewModel: object,
  issues: readonly Finding[] = [],
): FieldMessage[] {
  const messages: FieldMessage[] = [];
  for (const { message: text, path, origin } of issues) {
    const length = origin === 'general' ? 0 : path.length;
    let owner: unknown = viewModel;
    for (let index = 0; index <= length && isObject(owner); index++) {
      const key = index < length ? path[index]! : '';
      const isExact = index >= length - 1;
      messages.push({ validation, owner, key, text, isExact, isFromServer: !!origin });
      owner = index < length && readSegment(owner, key);
    }
  }
  return messages;
}

/** An issue for each control with bad text that is bound through one of these objects. Tracked. */
export function badTextIssues(reached: ReadonlyMap<object, string>): Finding[] {
  const issues = new Map<BadText, Finding>();
  for (const [object, prefix] of reached) {
    for (const [text, path] of badTextOf(object)) {
      if (issues.has(text) || !text.isCurrent()) continue;
      issues.set(text, { message: text.message, path: [prefix + path] });
    }
  }
  return [...issues.values()];
}
