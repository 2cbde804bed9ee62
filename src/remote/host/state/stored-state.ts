import type { Kind } from '../../protocol.js';
import type { Delta } from './delta.js';
import type { Address } from './ownership.js';
import type { Path } from './paths.js';
import type { Tree } from './tree.js';

/** States that were stored by any released version must go on opening. See the manual. */
export const STORE_VERSION = 2;

/**
 * An object that has changed, or that a change refers to. It is found by `holder` and `path`, or
 * by `address`, or it is made from `contents`. With none of those it had gone.
 */
export interface StoredObject {
  readonly kind: Kind;
  /** The name of its class, if that is the application's. */
  readonly type: string;
  /** The text of its `id`. */
  readonly id?: string | undefined;
  /** What its client calls it. */
  wireId?: string;
  /** The index of the object in which the factory, a resource or a shared instance had it. */
  holder?: number;
  path?: Path;
  /** Says that its class repeats ids, so that one in another list is another object. */
  hasLocalId?: true;
  address?: Address;
  /** Says that the factory gave the shared instance, so that the client may have it only if the factory still does. */
  isGranted?: true;
  /** Says that only a getter leads to it. */
  isDerived?: true;
  /** All of an object that was made later. */
  contents?: Tree;
  /** The fields of `contents` that are not reactive. */
  plain?: string[];
  /** Says that something which is not stored also held it, so that it may be shared. */
  isBorrowed?: true;
  /** The fields whose `trackEdits` was not dirty. */
  accepted?: string[];
  /** What has changed since it was given, or since it was made. */
  delta?: Delta | undefined;
  /** The fields that the client has written, each with its weight, which still counts after a resume. */
  written?: [name: string, weight: number][];
}

/** What a session needs in order to go on with another view model from the same factory. */
export interface SessionState {
  /** That of the last request that had been dealt with. */
  readonly serial: number;
  /** Counts the answers whose changes it has. */
  readonly revision: number;
  /** The view model comes first. */
  readonly objects: StoredObject[];
}

/** What the store has for a session, as JSON. */
export interface StoredState extends SessionState {
  readonly version: number;
  /** A digest of the user, the name and the parameters. */
  readonly owner: string;
  readonly expires: number;
}
