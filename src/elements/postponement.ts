import type { PropertyValues } from 'lit';
import type { Subscriber } from '../reactivity/cell.js';
import { changedCell } from '../reactivity/links.js';
import { tracking } from '../reactivity/tracking.js';
import type { ElementHost } from './element-host.js';
import { noHook } from './presence.js';

/** Decides whether an update has to wait, and keeps the changes of one that did not get to render. */
export class Postponement {
  /** The changes that the next update takes over. */
  changes: PropertyValues | undefined = undefined;
  /** Why the pending update may not get to render. A `'removal'` stops it only if data has changed. */
  private cause: 'removal' | 'certain' | undefined = undefined;

  /** Whoever removes an element may do so because its data is gone, and a render of ours surely does. */
  noteConnection(host: ElementHost, isConnected: boolean): void {
    if (isConnected || !host.isUpdatePending) this.cause = undefined;
    else this.cause = tracking.openRecordings ? 'certain' : 'removal';
  }

  stopPendingUpdate(): void {
    this.cause = 'certain';
  }

  /**
   * Adds earlier changes to an update's, and keeps them all until `end`, whatever stops the update
   * short of it. Returns whether the update may go on.
   */
  begin(host: ElementHost, reads: Subscriber, changed: PropertyValues): boolean {
    const { cause } = this;
    this.changes?.forEach((oldValue, name) => changed.set(name, oldValue));
    this.changes = changed;
    this.cause = undefined;
    if (cause !== 'removal') return !cause;
    // `onInitialized` waits for the page, so that it gets a live signal.
    const needsPage = !host.hasUpdated && host.onInitialized !== noHook;
    return !needsPage && !changed.has('viewModel') && !changedCell(reads);
  }

  /** The changes have been rendered, or the class has refused them. */
  end(): void {
    this.changes = undefined;
  }
}
