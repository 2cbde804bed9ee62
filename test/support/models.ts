import {
  computed,
  ObservableCollection,
  reactive,
  ReactiveObject,
} from '../../src/view-model/index.js';

export class Terminal extends ReactiveObject {
  @reactive accessor name: string;
  constructor(name = 'North') {
    super();
    this.name = name;
  }
}

export class Gate extends ReactiveObject {
  @reactive accessor name: string;
  @reactive accessor terminal: Terminal | null;
  constructor(name = 'A1', terminal: Terminal | null = new Terminal()) {
    super();
    this.name = name;
    this.terminal = terminal;
  }
}

export class Flight extends ReactiveObject {
  @reactive accessor code: string;
  @reactive accessor gate: Gate | null;
  @reactive accessor passengers = 0;
  constructor(code = 'AA1', gate: Gate | null = new Gate()) {
    super();
    this.code = code;
    this.gate = gate;
  }
  @computed get label() {
    return `${this.code} at ${this.gate?.name ?? 'no gate'}`;
  }
}

export const flights = (...codes: string[]) =>
  new ObservableCollection(codes.map((code) => new Flight(code)));

/** A notifying object that owes nothing to this library. */
export class ForeignNotifier {
  listeners = new Set<(name?: string) => void>();
  name = 'first';
  other = 0;
  onPropertyChanged(listener: (name?: string) => void) {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
  set(name: 'name' | 'other', value) {
    this[name] = value as never;
    for (const listener of [...this.listeners]) listener(name);
  }
}

export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value && !Object.isFrozen(value)) {
    const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
    if (isPlain) Object.values(Object.freeze(value)).forEach(deepFreeze);
  }
  return value;
}
