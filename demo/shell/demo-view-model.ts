import { computed, reactive, ReactiveObject, whenAnyValue } from 'advanced-element';
import { display, meters, type Meter } from '../board/meter.js';
import type { Dataset, FlightChange } from '../data/dataset.js';
import { DEFAULT_VIEW, START, type SortOrder, type View } from '../data/rules.js';
import { airportName } from '../data/timetable.js';
import { FlightDraft } from '../editor/flight-draft.js';
import { Comparison } from './comparison.js';
import type { Driver } from './driver.js';
import type { StartOptions } from './start-options.js';

const TICK_INTERVAL = 250;
const MINUTES_PER_TICK = 20;

/** The view model of the page: its controls, and what they do to the two boards. */
export class DemoViewModel extends ReactiveObject {
  @reactive accessor airport = '';
  @reactive accessor name = '';
  @reactive accessor sortOrder: SortOrder = DEFAULT_VIEW.sortOrder;
  @reactive accessor rowsPerList = DEFAULT_VIEW.rowsPerList;
  @reactive accessor isPlaying = false;
  @reactive accessor flashes = !matchMedia('(prefers-reduced-motion)').matches;
  @reactive accessor clock = START;
  @reactive accessor draft: FlightDraft | undefined;
  @reactive accessor totals: Record<keyof typeof meters, Meter> = structuredClone(meters);
  readonly comparison: Comparison;

  constructor(
    readonly dataset: Dataset,
    { airport, rowsPerList, isLitFirst }: StartOptions,
  ) {
    super();
    this.airport = airport;
    this.rowsPerList = rowsPerList;
    this.comparison = new Comparison(isLitFirst);
  }

  @computed get view(): View {
    return { sortOrder: this.sortOrder, rowsPerList: this.rowsPerList };
  }

  onActivated(signal: AbortSignal): void {
    whenAnyValue(this, 'airport', () => this.reset(), { signal });
    whenAnyValue(this, 'name', (name) => this.apply((board) => board.rename(name)), { signal });
    whenAnyValue(this, 'view', (view) => this.apply((board) => board.setView(view)), { signal });
    whenAnyValue(this, 'flashes', (flashes) => (display.flashes = flashes), { signal });
    const timer = setInterval(() => this.isPlaying && this.tick(), TICK_INTERVAL);
    signal.addEventListener('abort', () => clearInterval(timer));
  }

  /** Has each board build its whole state again from the data. */
  reset(): void {
    const { dataset, airport, view } = this;
    this.apply((board) => board.load(dataset, airport, view));
    this.name = airportName(dataset, airport);
  }

  tick(): void {
    this.apply((board) => board.advance(MINUTES_PER_TICK));
  }

  change(change: FlightChange): void {
    this.apply((board) => board.change(change));
  }

  edit(id: number): void {
    this.draft = new FlightDraft(this.comparison.advanced.board.flight(id), (change) => {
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

  private apply(action: (board: Driver) => void): void {
    void this.comparison.apply(action).then(() => {
      // Copied rather than bound, or showing it would be charged to the board that owns the clock.
      this.clock = this.comparison.advanced.board.clock.now;
      this.totals = structuredClone(meters);
    });
  }
}
