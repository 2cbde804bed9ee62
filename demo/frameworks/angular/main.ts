// Templates are compiled in the browser here, which spares the demo the Angular CLI.
import '@angular/compiler';
import {
  Component,
  CUSTOM_ELEMENTS_SCHEMA,
  DestroyRef,
  inject,
  InjectionToken,
  provideZonelessChangeDetection,
  signal,
  type Signal,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { whenAnyValue } from 'advanced-element';
import { cabins, Flight } from '../shared/seat-picker.js';

function valueOf<S extends object, V>(source: S, select: (source: S) => V): Signal<V> {
  const value = signal(select(source));
  inject(DestroyRef).onDestroy(whenAnyValue(source, select, (next) => value.set(next)));
  return value;
}

const FLIGHT = new InjectionToken('flight', { factory: () => new Flight() });

@Component({
  selector: 'app-booking',
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  template: `
    <seat-picker
      [viewModel]="flight"
      [cabins]="cabins"
      [cabin]="cabin()"
      (cabin-changed)="cabin.set($any($event).detail.value)"
    ></seat-picker>
    <p>{{ passengers() }} in {{ cabin() }}</p>
    <button id="board" (click)="flight.passengers = flight.passengers + 1">Board one</button>
  `,
})
class Booking {
  readonly flight = inject(FLIGHT);
  readonly cabins = cabins();
  readonly cabin = signal('Economy');
  readonly passengers = valueOf(this.flight, (flight) => flight.passengers);
}

@Component({
  selector: 'main',
  imports: [Booking],
  template: `
    @if (isShown()) { <app-booking /> }
    <button id="toggle" (click)="isShown.set(!isShown())">Show or hide</button>
  `,
})
class App {
  readonly isShown = signal(true);
}

await bootstrapApplication(App, { providers: [provideZonelessChangeDetection()] });
