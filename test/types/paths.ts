// Compiled, never run: each `@ts-expect-error` is a test that the line below it is refused.
import { html, LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import {
  Advanced,
  AdvancedElement,
  bind,
  command,
  dateConverter,
  invoke,
  numberConverter,
  each,
  from,
  ObservableCollection,
  reactive,
  ReactiveObject,
  to,
  toViewModel,
  whenAnyValue,
  type Binding,
} from 'advanced-element';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(proof: Same<Actual, Expected>): void;
};

class Gate extends ReactiveObject {
  @reactive accessor name = '';
  @reactive accessor next: Gate | null = null;
  note?: { text: string };
}

class Flight extends ReactiveObject {
  @reactive accessor gate: Gate | null = null;
  @reactive accessor passengers = 0;
  stops = new ObservableCollection<Gate>();

  watch() {
    whenAnyValue(this, 'passengers', (count) => count.toFixed());
    whenAnyValue(
      this,
      (self) => self.passengers,
      (count) => count.toFixed(),
    );
    bind(this, 'passengers', { converter: numberConverter() });
    // @ts-expect-error a misspelt path from the view model itself
    whenAnyValue(this, 'gate.nmae', () => {});
  }
}

declare const flight: Flight;
declare const maybe: Flight | undefined;

typeOf(from(flight, 'passengers')).is<Binding<number>>(true);
typeOf(from(maybe, 'passengers')).is<Binding<number | undefined>>(true);
typeOf(from(flight, 'gate')).is<Binding<Gate | null>>(true);
typeOf(to(flight, 'gate.next.next.next.note.text')).is<Binding<string | undefined>>(true);
typeOf(from(flight, 'stops.length')).is<Binding<number>>(true);
typeOf(from(flight, 'stops.0.name')).is<Binding<string | undefined>>(true);
typeOf(from(flight, (f) => f.passengers > 1)).is<Binding<boolean>>(true);
typeOf(from(maybe, (f) => f.passengers)).is<Binding<number | undefined>>(true);
typeOf(from(() => 'text' as string)).is<Binding<string>>(true);
whenAnyValue(flight, 'gate.name', (name) => typeOf(name).is<string | undefined>(true));
each(flight.stops, (gate, index) =>
  typeOf([gate.name, index()] as const).is<readonly [string, number]>(true),
);
typeOf(flight.stops.map((gate) => gate.name)).is<string[]>(true);

// @ts-expect-error a misspelt last segment
from(flight, 'gate.nmae');
// @ts-expect-error a misspelt first segment
from(maybe, 'gaet.name');
// @ts-expect-error an empty segment
from(flight, 'gate..name');
// @ts-expect-error a way to the prototype
from(flight, 'constructor');
// @ts-expect-error a source without a path
from(flight);
// @ts-expect-error a listener of the wrong type
whenAnyValue(flight, 'passengers', (value: string) => value);

const copy = toViewModel({ name: '', gates: [{ open: true }], since: new Date() });
typeOf(copy.gates.at(0)?.open).is<boolean | undefined>(true);
typeOf(copy.since).is<Date>(true);
typeOf(from(copy, 'gates.length')).is<Binding<number>>(true);

export class Row extends AdvancedElement<Flight> {
  static detect = 'deep' as const;
  static throttle = 100;
  @property({ detect: ['name'], notify: true }) accessor gate: Gate | undefined;
  // @ts-expect-error a rule that does not exist
  @property({ detect: 'deeep' }) accessor other = 1;
  forceRenderOnEvent = true;

  protected override async onInitialized(signal: AbortSignal) {
    whenAnyValue(this, 'viewModel.gate.name', (name) => name?.toUpperCase(), { signal });
  }

  override render() {
    typeOf(from(this.viewModel, 'gate.name')).is<Binding<string | undefined>>(true);
    typeOf(from(this, 'viewModel.gate.note.text')).is<Binding<string | undefined>>(true);
    whenAnyValue(this, 'gate.next.name', (name) => name?.toUpperCase());
    // @ts-expect-error a misspelt path from the element
    from(this, 'viewModel.gaet');
    // @ts-expect-error a misspelt property of the element
    from(this, 'gaet');
    return html`${from(this, 'viewModel.gate.name')} ${from(this, 'gate')} ${from(this, (x) => x.viewModel?.gate?.name ?? '')}`;
  }
}

class Button extends LitElement {
  label = '';
}

export class GateButton extends Advanced(Button) {
  declare viewModel: Gate | undefined;
  protected override onActivated() {
    this.label = this.viewModel?.name ?? '';
  }
}

typeOf(from(new Row(), 'viewModel.passengers')).is<Binding<number | undefined>>(true);

const save = command(async (id: number, signal) => !signal.aborted && id);
typeOf(save.execute(1)).is<Promise<number | false | undefined>>(true);
invoke(save, 1);
invoke(command(() => {}));
// @ts-expect-error a command without its argument
invoke(save);
bind(flight, 'passengers', { converter: numberConverter() });
bind(flight, 'stops', { converter: { toView: (gate) => gate.name, fromView: () => new Gate() } });
bind(flight, 'gate', {
  converter: {
    toView: (gate) => gate?.name ?? '',
    fromView: (name: string) => (name ? new Gate() : null),
  },
});
// @ts-expect-error a converter for another type
bind(flight, 'passengers', { converter: dateConverter() });
// @ts-expect-error a misspelt path
bind(flight, 'pasengers');
