import { ObservableCollection, reactive, ReactiveObject } from 'advanced-element/view-model';
import type { Flight } from './flight.js';

export class Terminal extends ReactiveObject {
  readonly departures = new ObservableCollection<Flight>();
  readonly arrivals = new ObservableCollection<Flight>();

  constructor(readonly name: string = '') {
    super();
  }
}

/** What a board shows. It holds no timetable, so a server can send it whole. */
export class Airport extends ReactiveObject {
  @reactive accessor name = '';
  readonly terminals = new ObservableCollection<Terminal>();

  constructor(readonly code: string = '') {
    super();
  }
}
