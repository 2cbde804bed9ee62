import { For } from 'solid-js';
import { createStore, reconcile } from 'solid-js/store';
import { render } from 'solid-js/web';
import type { CreateStateSubject } from '../../page/state-cases.js';

export default ((container, flights) => {
  const [board, setBoard] = createStore({ flights });
  render(
    () => (
      <For each={board.flights}>
        {(flight) => (
          <p>
            {flight.origin} {flight.destination} {flight.gate} {flight.delay}
          </p>
        )}
      </For>
    ),
    container,
  );
  return { reconcile: (flights) => setBoard('flights', reconcile(flights)) };
}) satisfies CreateStateSubject;
