/**
 * One edit to an `ObservableCollection`. Positions are those at the time of the edit. A `'reset'`
 * (after `sort`, `reverse` or `replace`) means that the collection must be read again.
 */
export type CollectionChange<T = unknown> =
  | {
      readonly type: 'splice';
      readonly index: number;
      readonly removed: readonly T[];
      readonly added: readonly T[];
    }
  | { readonly type: 'move'; readonly from: number; readonly to: number }
  | { readonly type: 'reset' };
