import { computed, signal, SignalWatcher, watch, type Signal } from '@lit-labs/signals';
import { LitElement } from 'lit';
import { signalSubject } from './with-signals.js';

export default signalSubject<Signal.State<unknown>>({
  Base: SignalWatcher(LitElement),
  signal,
  computed: computed as never,
  get: (source) => source.get() as never,
  set: (target, value) => target.set(value),
  watch,
  batch: (run) => run(),
});
