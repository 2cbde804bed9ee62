import { batch } from 'advanced-element';
import { AirportBoard, FlightRow } from '../board/elements.js';
import { meters } from '../board/meter.js';
import { sendPassengers } from '../board/row-events.js';
import { LiveBoard } from '../board/view-models/live-board.js';
import type { Dataset, FlightChange } from '../data/dataset.js';
import type { View } from '../data/rules.js';
import { timetableOf } from '../data/timetable.js';
import type { Driver } from './driver.js';

/** Each action is a write to a view model. */
export class AdvancedDriver implements Driver {
  readonly element = new AirportBoard();
  readonly meter = meters.advanced;
  board!: LiveBoard;

  constructor() {
    // A binding has edited the flight already. The page is told for the sake of the other board.
    this.element.addEventListener('input', (event) => {
      const row = event.composedPath().find((target) => target instanceof FlightRow);
      if (row?.viewModel) sendPassengers(row.viewModel.id, event);
    });
  }

  load(dataset: Dataset, airport: string, view: View): void {
    this.board = new LiveBoard(timetableOf(dataset, airport), view);
    this.element.viewModel = this.board.airport;
  }

  rename(name: string): void {
    this.board.airport.name = name;
  }

  setView({ sortOrder, rowsPerList }: View): void {
    batch(() => {
      this.board.sortOrder = sortOrder;
      this.board.rowsPerList = rowsPerList;
    });
  }

  advance(minutes: number): void {
    this.board.advance(minutes);
  }

  change(change: FlightChange): void {
    this.board.flight(change.id).edit(change);
  }
}
