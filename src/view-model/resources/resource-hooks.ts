import { shared, sharedKey } from '../../reactivity/basics/shared.js';

/** How a load has ended. */
export type Outcome = { readonly value: unknown } | { readonly error: unknown };

/** What a server and hydration need of a resource. */
export interface ServedLoader {
  readonly state: { readonly value: unknown };
  /** Whether the value answers the source as it is now. */
  readonly hasAnswer: boolean;
  /** How the load for the source as it is now has ended, if it has. */
  readonly ending: Outcome | undefined;
  /** Resolves when the load ends, in whatever way. */
  readonly loadInProgress: Promise<unknown> | undefined;
  /** What its source holds now. */
  readonly sourceContents: readonly unknown[];
  /** Gives it the answer for the source as it is now. */
  seed(value: unknown): void;
  /** Gives it an outcome for the source as that is when it is next looked at, or at the end of the tick. */
  expect(outcome: Outcome): void;
  /** Looks at the source, if an outcome is waiting for that. */
  confirm(): void;
}

export const LOADER: unique symbol = /* @__PURE__ */ sharedKey('loader') as never;

/** The loader of a value that is a resource. */
export const loaderOf = (value: unknown): ServedLoader | undefined =>
  (value as { [LOADER]?: ServedLoader } | null | undefined)?.[LOADER];

export const resourceReads = /* @__PURE__ */ shared<{
  /** Whether the application has made a resource. */
  areAny?: boolean;
}>('resources', {});
