/** @jsxImportSource preact */
import { render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { whenAnyValue } from 'advanced-element';
import { cabins, Flight } from '../shared/seat-picker.ts';

function useValue(source, path) {
  const [value, setValue] = useState();
  useEffect(() => whenAnyValue(source, path, setValue), [source, path]);
  return value;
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

render(<App />, document.querySelector('main'));
