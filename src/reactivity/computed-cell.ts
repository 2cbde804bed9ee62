import { Signal } from 'signal-polyfill';
import { Cell, clock, type Link, type Subscriber } from './cell.js';
import { isSilent, versionOf } from './cells.js';
import { attachAll, changedCell, detach } from './links.js';
import { record } from './record.js';
import { mirror, track, untracked } from './tracking.js';
import { typeName } from './value-kinds.js';

/** How many getters may wait for one another on the stack. */
const MAX_DEPTH = 200;
/** Getters that make new objects at every level never get further, and are left to the stack. */
const MAX_UNWINDS = 2000;

/** The cells that are being brought up to date, outermost first. */
const running: ComputedCell[] = [];
/** How long `running` may get. */
let depthLimit = 0;
/** Present while the stack is being unwound for this cell, which was too deep to start. */
let deepest: ComputedCell | undefined;
const TOO_DEEP = /* @__PURE__ */ new RangeError('A chain of computed getters is being restarted.');

/** Steps that pass from a cell to its neighbours. They are queued, so that a chain costs no stack. */
const steps: (() => void)[] = [];

function spread(step: () => void): void {
  if (steps.push(step) > 1) return;
  try {
    for (const next of steps) next();
  } finally {
    steps.length = 0;
  }
}

/**
 * The cached result of one getter on one object. While it has subscribers it is attached to what it
 * read, and is told when it may be stale. Otherwise nothing refers to it, and it goes by the clock.
 */
export class ComputedCell extends Cell implements Subscriber {
  links: Link | undefined = undefined;
  isConnected = false;
  /** Whether it has told its subscribers that it may have changed, and not been asked since. */
  private isStale = true;
  private checkedAt = -1;
  private raisedAt = 0;
  /** False until the getter has run to its end, and so has given a value or an error. */
  private hasOutcome = false;
  private hasFailed = false;
  isRunning = false;

  constructor(
    name: PropertyKey,
    readonly owner: object,
    private readonly getter: (this: ComputedCell) => unknown,
  ) {
    super(name);
  }

  /** The getter's result. The read is tracked. */
  read(): unknown {
    this.currentVersion();
    track(this, showToSignal);
    if (this.isRunning) throw cycleError(this);
    if (this.hasFailed) throw this.value;
    return this.value;
  }

  override currentVersion(): unknown {
    // Whoever closes a cycle must look again, so that it recovers when the cycle is broken.
    if (this.isRunning) return {};
    if (!this.isCurrent()) {
      if (!running.length) updateDeeply(this);
      else if (running.length < depthLimit) this.update();
      else {
        deepest = this;
        throw TOO_DEEP;
      }
    }
    return this.version;
  }

  notify(): void {
    if (this.isStale) return;
    this.isStale = true;
    spread(() => {
      for (let link = this.firstLink; link; link = link.nextLink) link.subscriber.notify();
    });
  }

  override connect(): void {
    this.isConnected = this.isStale = true;
    spread(() => attachAll(this.links));
  }

  override disconnect(): void {
    this.isConnected = false;
    spread(() => detach(this.links));
  }

  /** Runs the getter, if something that it read has changed. */
  update(): void {
    const startedAt = clock.now;
    this.isRunning = this.isStale = true;
    running.push(this);
    try {
      if (!this.hasOutcome || changedCell(this)) this.evaluate();
      this.noteSources(startedAt !== clock.now);
    } finally {
      running.pop();
      this.isRunning = false;
    }
    this.isStale = false;
    this.checkedAt = clock.now;
  }

  private isCurrent(): boolean {
    if (this.isStale) return false;
    if (this.isConnected) return true;
    const { signals } = this;
    if (signals) untracked(() => signals.get());
    return this.checkedAt === clock.now;
  }

  private evaluate(): void {
    const { value: previous, hasOutcome, hasFailed, raisedAt } = this;
    this.hasOutcome = this.hasFailed = false;
    this.raisedAt = clock.raisedAt;
    try {
      this.value = record(this, this.getter);
    } catch (error) {
      this.value = error;
      this.hasFailed = true;
    }
    // The getter may have caught it.
    if (deepest) throw TOO_DEEP;
    this.hasOutcome = true;
    const { value } = this;
    // After a change announced by hand, the same object may have different contents.
    const mayBeMutated = raisedAt !== this.raisedAt && isSilent(value);
    if (hasOutcome && hasFailed === this.hasFailed && Object.is(previous, value) && !mayBeMutated) {
      return;
    }
    this.version = this.hasFailed ? {} : versionOf(value);
    this.readBy = 0;
  }

  /** A getter does not follow its own writes, or it would never be current. */
  private noteSources(mayHaveWritten: boolean): void {
    let sources: Signal.Computed<unknown>[] | undefined;
    for (let link = this.links; link; link = link.nextRead) {
      const { cell } = link;
      if (mayHaveWritten) link.seen = cell.currentVersion();
      if (cell.signals) (sources ??= []).push(cell.signals);
    }
    if (!sources && !this.signals) return;
    this.signals = sources?.[1]
      ? new Signal.Computed(() => sources.forEach((source) => source.get()))
      : sources?.[0];
  }
}

/** Updates a cell. Where its chain is too long for the stack, the far end is updated first. */
function updateDeeply(cell: ComputedCell): void {
  // `running` keeps the cells that wait here, so that a long cycle is found too.
  for (let unwinds = 0, next: ComputedCell | undefined = cell; next;) {
    depthLimit = unwinds < MAX_UNWINDS ? running.length + MAX_DEPTH : Infinity;
    try {
      next.update();
      next = running.pop();
    } catch (error) {
      if (!deepest) {
        for (const waiting of running.splice(0)) waiting.isRunning = false;
        throw error;
      }
      next!.isRunning = true;
      running.push(next!);
      next = deepest;
      deepest = undefined;
      unwinds++;
    }
  }
}

function cycleError(cell: ComputedCell): Error {
  const names = [...running.slice(running.indexOf(cell)), cell].map(
    ({ owner, name }) => `${typeName(owner)}.${String(name)}`,
  );
  return new Error(`Computed getters form a cycle: ${names.join(' → ')}.`);
}

const facades = new WeakMap<Cell, Signal.Computed<unknown>>();

/**
 * Makes the signal consumer that is running depend on a cell of any kind. A computed one is shown as
 * a `Computed` over what it read, so that an unwatched consumer keeps nothing attached.
 */
function showToSignal(cell: Cell): void {
  // It may be another copy's, so `instanceof` cannot tell.
  const computed = cell as ComputedCell;
  if (!computed.owner) {
    if (cell.signals) cell.signals.get();
    else mirror(cell);
    return;
  }
  let facade = facades.get(cell);
  if (!facade) {
    facade = new Signal.Computed(() => {
      const version = untracked(() => computed.currentVersion());
      for (let link = computed.links; link; link = link.nextRead) showToSignal(link.cell);
      return version;
    });
    facades.set(cell, facade);
  }
  try {
    facade.get();
  } catch {
    // The polyfill has met a cycle, which the cell reports in its own words.
  }
}
