import { Signal } from 'signal-polyfill';
import { getOrAdd } from './basics/get-or-add.js';
import { reporting } from './basics/report.js';
import { soon } from './basics/timers.js';
import { isObject } from './basics/value-kinds.js';
import { Cell, clock } from './cell.js';
import { deliver } from './notifications.js';
import { untracked } from './tracking.js';

/** A TC39 signal of either kind. */
export type AnySignal<T = unknown> = Signal.State<T> | Signal.Computed<T>;

/** Whether a value is a TC39 signal. */
export const isSignal = (value: unknown): value is AnySignal =>
  isObject(value) && (Signal.isState(value) || Signal.isComputed(value));

/**
 * A signal, seen as a cell. Each has a watcher of its own, shared by all its subscribers, because
 * a watcher of many signals scans them all to drop one.
 */
export class SignalCell extends Cell<AnySignal> {
  declare signals: Signal.Computed<unknown>;
  readonly watcher = new Signal.subtle.Watcher(() => {
    this.watcher.watch();
    this.tick();
    // Signals cannot be read here, so listeners wait for the end of our own write or a microtask.
    soon(deliver);
  });

  constructor(signal: AnySignal) {
    super('a signal', signal);
    this.signals = new Signal.Computed(() => {
      if (this.feedsComputed) clock.epoch++;
      try {
        const value = signal.get();
        // The same object may be announced again after a mutation, so it is no version of itself.
        return isObject(value) ? {} : value;
      } catch {
        return {};
      }
    });
  }

  override currentVersion(): unknown {
    return untracked(() => this.signals.get());
  }

  override connect(): void {
    this.currentVersion();
    // A signal may have hooks of its own for being watched.
    reporting(() => this.watcher.watch(this.signals));
  }

  override disconnect(): void {
    reporting(() => this.watcher.unwatch(this.signals));
  }
}

/** The cells made for signals so far. */
export const signalCells = new WeakMap<AnySignal, SignalCell>();

/** The cell that stands for a signal. */
export const signalCell = (signal: AnySignal): Cell =>
  getOrAdd(signalCells, signal, () => new SignalCell(signal));
