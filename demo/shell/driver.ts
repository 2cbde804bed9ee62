import type { LitElement } from 'lit';
import type { Meter } from '../board/meter.js';
import type { Dataset, FlightChange } from '../data/dataset.js';
import type { View } from '../data/rules.js';

/** The page's actions, as one board carries them out on its own state. `load` comes first. */
export interface Driver {
  readonly element: LitElement;
  readonly meter: Meter;
  load(dataset: Dataset, airport: string, view: View): void;
  rename(name: string): void;
  setView(view: View): void;
  advance(minutes: number): void;
  change(change: FlightChange): void;
}
