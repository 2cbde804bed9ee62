import { reactive, ReactiveObject, whenAnyValue } from 'advanced-element';
import { display, meters, type Meter } from '../board/meter.js';
import type { FlightChange } from '../data/board-state.js';
import type { Dataset } from '../data/dataset.js';
import { Schedule } from '../data/schedule.js';
import { FlightDraft } from '../editor/flight-draft.js';
import { Comparison } from './comparison.js';

const TICK_INTERVAL = 250;
const MINUTES_PER_TICK = 20;

/** The view model of the page: its controls, and what they do to the two boards. */
export class DemoViewModel extends ReactiveObject {
  @reactive accessor airport = 'ORD';
  @reactive accessor name = '';
  @reactive accessor sortOrder: Schedule['sortOrder'] = 'time';
  @reactive accessor rowsPerList = 5;
  @reactive accessor isPlaying = false;
  @reactive accessor flashes = !matchMedia('(prefers-reduced-motion)').matches;
  @reactive accessor clock = 0;
  @reactive accessor draft: FlightDraft | undefined;
  @reactive accessor totals: Record<keyof typeof meters, Meter> = structuredClone(meters);
  readonly comparison = new Comparison();
  private schedule!: Schedule;
  private shown: Schedule | undefined;
  private showing = Promise.resolve();

  constructor(readonly dataset: Dataset) {
    super();
  }

  onActivated(signal: AbortSignal): void {
    whenAnyValue(this, 'airport', () => this.reset(), { signal });
    whenAnyValue(
      this,
      (page) => [page.name, page.sortOrder, page.rowsPerList],
      () => this.show(),
      { signal },
    );
    whenAnyValue(this, 'flashes', (flashes) => (display.flashes = flashes), { signal });
    const timer = setInterval(() => this.isPlaying && this.tick(), TICK_INTERVAL);
    signal.addEventListener('abort', () => clearInterval(timer));
  }

  /** Builds the whole graph again from the data. */
  reset(): void {
    this.schedule = new Schedule(this.dataset, this.airport);
    this.name = this.schedule.name;
    this.show();
  }

  tick(): void {
    this.schedule.advance(MINUTES_PER_TICK);
    this.show();
  }

  change(change: FlightChange): void {
    this.schedule.change(change);
    this.show();
  }

  edit(id: number): void {
    this.draft = new FlightDraft(this.schedule.find(id), (change) => {
      this.change(change);
      this.draft = undefined;
    });
  }

  clearTotals(): void {
    for (const meter of Object.values(meters)) {
      Object.assign(meter, { renders: 0, domChanges: 0, time: 0 });
    }
    this.totals = structuredClone(meters);
  }

  private show(): void {
    this.showing = this.showing.then(async () => {
      const { schedule, name, sortOrder, rowsPerList, shown } = this;
      this.shown = Object.assign(schedule, { name, sortOrder, rowsPerList });
      await this.comparison.show(schedule.state(), schedule !== shown);
      this.clock = schedule.clock;
      this.totals = structuredClone(meters);
    });
  }
}
