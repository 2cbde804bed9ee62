import { sharedKey } from '../../reactivity/basics/shared.js';
import type { Channel } from './channel.js';

export const ROOTS: unique symbol = /* @__PURE__ */ sharedKey('roots') as never;

/** What hosted roots need of a connection. */
export interface RootsAccess {
  readonly channels: ReadonlyMap<number, Channel>;
  /** From now on it is open only while a view model is. */
  openOnDemand(): void;
}

export const channelsOf = (connection: object): RootsAccess['channels'] =>
  (connection as { [ROOTS]: RootsAccess })[ROOTS].channels;
