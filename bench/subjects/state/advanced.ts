import {
  each,
  from,
  ObservableCollection,
  reactive,
  ReactiveObject,
  reconcile,
  trackEdits,
} from 'advanced-element';
import { html, render } from 'lit';
import type { CreateStateSubject } from '../../page/state-cases.js';

class Flight extends ReactiveObject {
  id = 0;
  @reactive accessor origin = '';
  @reactive accessor destination = '';
  @reactive accessor gate = '';
  @reactive accessor delay = 0;
}

class Board extends ReactiveObject {
  static types = { flights: Flight };
  flights = new ObservableCollection<Flight>();
}

export default ((container, flights) => {
  const board = reconcile(new Board(), { flights });
  const row = (flight: Flight): unknown =>
    html`<p>${from(flight, 'origin')} ${from(flight, 'destination')} ${from(flight, 'gate')} ${from(flight, 'delay')}</p>`;
  render(each(board.flights, row), container);
  return {
    reconcile: (flights) => void reconcile(board, { flights }),
    track() {
      const edits = trackEdits(board);
      return {
        edit: (delay) => void (board.flights.at(0)!.delay = delay),
        undoAll() {
          let steps = 0;
          for (; edits.canUndo; steps++) edits.undo();
          return steps;
        },
      };
    },
  };
}) satisfies CreateStateSubject;
