import { StrictMode, useCallback, useState, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { whenAnyValue } from 'advanced-element';
import { cabins, Flight } from '../shared/seat-picker.ts';

function useValue(source, name) {
  const subscribe = useCallback((notify) => whenAnyValue(source, name, notify), [source, name]);
  return useSyncExternalStore(subscribe, () => source[name]);
}

function Booking({ flight }) {
  const [cabin, setCabin] = useState('Economy');
  const passengers = useValue(flight, 'passengers');
  return (
    <>
      <seat-picker
        viewModel={flight}
        cabins={cabins()}
        cabin={cabin}
        oncabin-changed={(event) => setCabin(event.detail.value)}
      />
      <p>
        {passengers} in {cabin}
      </p>
      <button id="board" onClick={() => flight.passengers++}>
        Board one
      </button>
    </>
  );
}

function App() {
  const [flight] = useState(() => new Flight());
  const [isShown, setShown] = useState(true);
  return (
    <>
      {isShown && <Booking flight={flight} />}
      <button id="toggle" onClick={() => setShown(!isShown)}>
        Show or hide
      </button>
    </>
  );
}

createRoot(document.querySelector('main')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
