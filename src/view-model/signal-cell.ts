import { Signal } from 'signal-polyfill';
import { Cell } from './cell.js';
import { deliver } from './notifications.js';
import { runtime } from './runtime.js';
import { untracked } from './tracking.js';
import { isObject } from './value-kinds.js';

/** A TC39 signal of either kind. */
export type AnySignal<T = unknown> = Signal.State<T> | Signal.Computed<T>;

/** Whether a value is a TC39 signal. */
export const isSignal = (value: unknown): value is AnySignal =>
  isObject(value) && (Signal.isState(value) || Signal.isComputed(value));

/**
 * A signal, seen as a cell. Each has a watcher of its own, shared by all its subscribers, because
 * a watcher of many signals scans them all to drop one.
 */
class SignalCell extends Cell {
  private readonly versions: Signal.Computed<unknown>;
  private readonly watcher = new Signal.subtle.Watcher(() => {
    this.watcher.watch();
    const idle = !runtime.reactions.length;
    this.tick();
    // Signals cannot be read here, so listeners wait for the end of our own write or a microtask.
    if (idle && runtime.reactions.length) queueMicrotask(deliver);
  });

  constructor(signal: AnySignal, name: PropertyKey) {
    super(name);
    this.versions = new Signal.Computed(() => {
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
    return untracked(() => this.versions.get());
  }

  override connect(): void {
    this.currentVersion();
    this.watcher.watch(this.versions);
  }

  override disconnect(): void {
    this.watcher.unwatch(this.versions);
  }
}

/** The cells made for signals so far. */
export const signalCells = new WeakMap<AnySignal, Cell>();

/** The cell that stands for a signal. */
export function signalCell(signal: AnySignal & { label?: PropertyKey }): Cell {
  let cell = signalCells.get(signal);
  if (!cell) signalCells.set(signal, (cell = new SignalCell(signal, signal.label ?? 'a signal')));
  return cell;
}
