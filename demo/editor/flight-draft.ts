import { command, reactive, ReactiveObject, validate } from 'advanced-element';
import * as v from 'valibot';
import type { Flight } from '../board/view-models/flight.js';
import type { FlightChange } from '../data/dataset.js';
import { MAX_DELAY, MAX_PASSENGERS } from '../data/rules.js';

const SAVE_TIME = 1200;

const wholeNumber = (min: number, max: number): v.GenericSchema<number> => {
  const message = `Enter a whole number from ${min} to ${max.toLocaleString('en-US')}.`;
  return v.pipe(
    v.number(message),
    v.integer(message),
    v.minValue(min, message),
    v.maxValue(max, message),
  );
};

const schemaFor = (terminal: string): v.GenericSchema =>
  v.object({
    gate: v.pipe(
      v.string(),
      v.regex(
        new RegExp(`^${terminal}[1-9]\\d?$`),
        `Enter a gate from ${terminal}1 to ${terminal}99.`,
      ),
    ),
    passengers: wholeNumber(0, MAX_PASSENGERS),
    delay: wholeNumber(-120, MAX_DELAY),
  });

/** Stands in for a request: there is no server to save to. */
const pause = (signal: AbortSignal): Promise<void> =>
  new Promise((resolve, reject) => {
    setTimeout(resolve, SAVE_TIME);
    signal.addEventListener('abort', () => reject(signal.reason));
  });

/** A flight while it is being edited. */
export class FlightDraft extends ReactiveObject {
  @reactive accessor gate = '';
  @reactive accessor passengers: number | null = 0;
  @reactive accessor delay: number | null = 0;
  @reactive accessor isCancelled = false;
  readonly validation;

  readonly save = command(
    async (_: void, signal) => {
      const { gate, passengers, delay, isCancelled } = this;
      await pause(signal);
      this.onSaved({
        id: this.flight.id,
        gate,
        passengers,
        delay: delay!,
        isCancelled,
      });
    },
    { canExecute: (): boolean => this.validation.valid },
  );

  constructor(
    readonly flight: Flight,
    private readonly onSaved: (change: FlightChange) => void,
  ) {
    super();
    const { gate, passengers, delay, isCancelled } = flight;
    Object.assign(this, { gate: gate.name, passengers, delay, isCancelled });
    this.validation = validate(this, schemaFor(flight.terminal));
  }

  /** Closing the editor abandons a save in progress. */
  onActivated(signal: AbortSignal): void {
    signal.addEventListener('abort', this.save.cancel);
  }
}
