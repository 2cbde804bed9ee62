import { meters } from '../board/meter.js';
import type { Dataset, FlightChange } from '../data/dataset.js';
import type { View } from '../data/rules.js';
import { timetableOf } from '../data/timetable.js';
import { LitAirportBoard } from '../lit-board/elements.js';
import { BoardStore } from '../lit-board/store.js';
import type { Driver } from './driver.js';

/** Each action makes a new state, which is handed down from the top. */
export class LitDriver implements Driver {
  readonly element = new LitAirportBoard();
  readonly meter = meters.lit;
  private store!: BoardStore;

  load(dataset: Dataset, airport: string, view: View): void {
    this.store = new BoardStore(timetableOf(dataset, airport), view);
    this.show();
  }

  rename(name: string): void {
    this.store.rename(name);
    this.show();
  }

  setView(view: View): void {
    this.store.setView(view);
    this.show();
  }

  advance(minutes: number): void {
    this.store.advance(minutes);
    this.show();
  }

  change(change: FlightChange): void {
    this.store.change(change);
    this.show();
  }

  private show(): void {
    this.element.airport = this.store.state;
  }
}
