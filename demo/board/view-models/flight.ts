import { batch, computed, reactive, ReactiveObject } from 'advanced-element/view-model';
import type { Direction, FlightChange, Movement } from '../../data/dataset.js';
import { statusOf } from '../../data/rules.js';
import { Clock } from './clock.js';

export class Gate extends ReactiveObject {
  @reactive accessor name = '';
}

/** One departure or arrival. Only what can be edited is reactive. */
export class Flight extends ReactiveObject {
  readonly id: number = 0;
  readonly direction: Direction = 'departures';
  readonly terminal: string = '';
  readonly time: number = 0;
  readonly code: string = '';
  readonly city: string = '';
  readonly gate = new Gate();
  @reactive accessor passengers: number | null = 0;
  @reactive accessor delay = 0;
  @reactive accessor isCancelled = false;

  /** Hydration gives no arguments, and sets the fields afterwards. */
  constructor(
    readonly clock: Clock = new Clock(),
    movement?: Movement,
  ) {
    super();
    if (movement) this.assign(movement);
  }

  /** Its bindings hear of a tick only if the text comes out different. */
  @computed get status(): string {
    return statusOf(this, this.clock);
  }

  edit(change: FlightChange): void {
    batch(() => this.assign(change));
  }

  private assign({ gate, ...fields }: Partial<Movement>): void {
    Object.assign(this, fields);
    if (gate !== undefined) this.gate.name = gate;
  }
}
