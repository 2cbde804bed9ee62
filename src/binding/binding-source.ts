import { hasMethod, isNullish, typeName } from '../reactivity/basics/value-kinds.js';
import { isSignal, type AnySignal } from '../reactivity/signal-cell.js';

import type {
  PathArgument,
  PathHint,
  PathValue,
  Shape,
  ShapeValue,
} from '../view-model/paths/path-types.js';
import { describeQuery, readQuery, toQuery, type Query } from '../view-model/paths/query.js';
import { SubscribableCell, type Subscribable } from './subscribable-cell.js';

declare const valueType: unique symbol;

/** `lit-analyzer` knows a directive by an interface of this very name. */
interface DirectiveResult<Value> {
  readonly [valueType]?: Value;
}

/** What `from` and `to` return: a Lit directive result that knows the type of its value. */
export type { DirectiveResult as Binding };

/** The ways to say which value a binding follows. */
export interface BindingFactory {
  <Source, Keys extends keyof Source, P extends string>(
    source: Pick<Source, Keys> | null | undefined,
    path: PathHint<Pick<Source, Keys>, P>,
  ): DirectiveResult<never>;
  <Source extends object, Value>(
    source: Source,
    selector: (source: Source) => Value,
  ): DirectiveResult<Value>;
  <Source extends object, Value>(
    source: Source | null | undefined,
    selector: (source: Source) => Value,
  ): DirectiveResult<Value | undefined>;
  <Source extends object | null | undefined, P extends string>(
    source: Source,
    path: PathArgument<Source, P>,
  ): DirectiveResult<PathValue<Source, P>>;
  <ViewModel, P extends string>(
    source: EventTarget & { viewModel: ViewModel },
    path: PathArgument<{ viewModel: ViewModel }, P>,
  ): DirectiveResult<PathValue<{ viewModel: ViewModel }, P>>;
  <Source extends Shape<P>, P extends string>(
    source: Source & object,
    path: P,
  ): DirectiveResult<ShapeValue<Source, P>>;
  <Source, Keys extends keyof Source, P extends string>(
    source: Pick<Source, Keys> | null | undefined,
    path: PathArgument<Pick<Source, Keys>, P>,
  ): DirectiveResult<PathValue<Pick<Source, Keys>, P> | undefined>;
  <Value>(
    source: AnySignal<Value> | Subscribable<Value> | (() => Value) | null | undefined,
  ): DirectiveResult<Value>;
}

/** The query of a binding whose source is a function. */
const CALL = (source: unknown): unknown => (source as () => unknown)();
const GET = (source: unknown): unknown => (source as AnySignal).get();

/** Checks the arguments of `from` or `to`, and gives their query. A subscribable has none. */
export function queryFor(args: unknown[]): Query | undefined {
  const source = args[0];
  if (args.length > 1) return toQuery(source, args[1]);
  if (hasMethod(source, 'subscribe')) return undefined;
  if (isSignal(source)) return GET;
  if (typeof source === 'function' || isNullish(source)) return CALL;
  throw new TypeError(
    `A binding needs a source and a path, or a function, signal or subscribable, not ${typeName(source)} alone.`,
  );
}

/** The path of a binding, or the text of its selector or function. */
export const describeBinding = (source: unknown, query: Query): string =>
  describeQuery(query === CALL && source ? (source as Query) : query);

/** Reads a binding's value and subscribes to nothing, as a server must. */
export function readOnce(source: unknown, query: Query | undefined): unknown {
  if (query) return readQuery(source, query);
  const cell = new SubscribableCell(source as Subscribable);
  cell.connect();
  cell.close();
  return cell.latest();
}
