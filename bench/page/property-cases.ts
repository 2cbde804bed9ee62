// The cases in which a parent passes properties to its rows, written once for either base class.
import { html, type LitElement } from 'lit';
import { checkFlights } from './check-flights.js';
import { measure, type Timing } from './measure.js';
import { mount, type FlightData } from './subject.js';

const PASSES = 10;

const row = ({ origin, destination, delay, gate }: FlightData): unknown =>
  html`<div><span>${origin}</span><span>${destination}</span><span>${delay}</span><span>${gate}</span></div>`;

export function propertyCases(Base: typeof LitElement) {
  let childRenders = 0;
  customElements.define(
    'frozen-row',
    class extends Base {
      // Plain Lit has no such option, and ignores it.
      static properties = {
        flight: { attribute: false },
        onSelect: { attribute: false, detect: 'callback' as const },
      };
      declare flight: FlightData;
      render(): unknown {
        childRenders++;
        return row(this.flight);
      }
    },
  );
  customElements.define(
    'primitive-row',
    class extends Base {
      static properties = { origin: {}, destination: {}, delay: {}, gate: {} };
      render(): unknown {
        return row(this as unknown as FlightData);
      }
    },
  );
  customElements.define(
    'row-parent',
    class extends Base {
      declare content: () => unknown;
      render(): unknown {
        return this.content();
      }
    },
  );

  return async (
    data: FlightData[],
    { rows, isWarmUp }: { rows: number; isWarmUp: boolean },
  ): Promise<Record<string, Timing | number>> => {
    const container = document.body.appendChild(document.createElement('main'));
    const flights = structuredClone(data.slice(0, rows));
    const time = (name: string, run: () => void, times = 1): Promise<Timing> =>
      measure(name, run, times, () => checkFlights(container, flights, name), isWarmUp);
    const show = (template: (flight: FlightData) => unknown): unknown =>
      mount(container, 'row-parent', { content: () => flights.map(template) });
    const renderAgain = (): void => (container.firstChild as LitElement).requestUpdate();

    const create = await time('primitives: create', () =>
      show(
        (f) =>
          html`<primitive-row .origin=${f.origin} .destination=${f.destination} .delay=${f.delay} .gate=${f.gate}></primitive-row>`,
      ),
    );
    const changeAll = (): void => {
      for (const flight of flights) flight.delay++;
      renderAgain();
    };
    const change = await time('primitives: change all', changeAll, PASSES);
    container.replaceChildren();
    await time('frozen: create', () =>
      show(
        (f) =>
          html`<frozen-row .flight=${Object.freeze({ ...f })} .onSelect=${() => f.id}></frozen-row>`,
      ),
    );
    childRenders = 0;
    const equal = await time('equal values', renderAgain, PASSES);
    container.remove();
    return {
      'primitives: create': create,
      'primitives: change all': change,
      'equal values': equal,
      childRenders,
    };
  };
}
