import {
  batch,
  computed,
  signal,
  SignalWatcher,
  watch,
  type Signal,
} from '@lit-labs/preact-signals';
import { LitElement } from 'lit';
import { signalSubject } from './with-signals.js';

export default signalSubject<Signal<unknown>>({
  Base: SignalWatcher(LitElement),
  signal,
  computed: computed as never,
  get: (source) => source.value as never,
  set: (target, value) => (target.value = value),
  watch,
  batch,
});
