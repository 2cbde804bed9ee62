import { shared, sharedKey } from '../reactivity/basics/shared.js';

/** What a server and hydration need of a resource. */
export interface ServedLoader {
  readonly state: { readonly value: unknown };
  /** Whether the value answers the source as it is now. */
  readonly hasAnswer: boolean;
  /** Resolves when the load ends, in whatever way. */
  readonly loadInProgress: Promise<unknown> | undefined;
  /** Gives it the answer for the source as it is now. */
  seed(value: unknown): void;
}

export const LOADER: unique symbol = /* @__PURE__ */ sharedKey('loader') as never;

/** The loader of a value that is a resource. */
export const loaderOf = (value: unknown): ServedLoader | undefined =>
  (value as { [LOADER]?: ServedLoader } | null | undefined)?.[LOADER];

export const resourceReads = /* @__PURE__ */ shared<{
  /** Whether the application has made a resource. */
  areAny?: boolean;
}>('resources', {});
