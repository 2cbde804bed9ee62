import { Signal } from 'signal-polyfill';
import { getOrAdd } from './basics/get-or-add.js';
import { isObject, typeName } from './basics/value-kinds.js';
import { Cell, clock, type Link, type Subscriber } from './cell.js';
import { isSilent } from './cells.js';
import { attachAll, changedCell, detach } from './links.js';
import { claimEarlierSignals } from './probe.js';
import { record } from './record.js';
import { currentComputed, mirror, track, untracked, type Probe } from './tracking.js';

/** How many getters may wait for one another on the stack. */
const MAX_DEPTH = 200;
/** Getters that make new objects at every level never get further, and are left to the stack. */
const MAX_UNWINDS = 2000;

/** The cells that are being brought up to date, outermost first. */
const running: ComputedCell[] = [];
/** How long `running` may get. */
let depthLimit = 0;
/** Present while the stack is being unwound: `running` as it was, and the cell that was too deep. */
let interrupted: ComputedCell[] | undefined;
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
  /** How many computed values lie between it and its furthest source. */
  height = 0;

  constructor(
    name: PropertyKey,
    readonly owner: object,
    private readonly getter: (this: ComputedCell) => unknown,
  ) {
    super(name);
  }

  /** The getter's result. The read is tracked. */
  read(): unknown {
    if (this.isRunning) throw cycleError(this);
    claimEarlierSignals();
    const consumer = currentComputed() as Probe | undefined;
    // Somebody else's signal would keep an interruption as its value.
    if (consumer?.claims || this.isCurrent()) this.currentVersion();
    else updateDeeply(this);
    track(this, showToSignal);
    if (this.hasFailed) throw this.value;
    return this.value;
  }

  override currentVersion(): unknown {
    // Whoever is checking its sources must run again, to find out whether this is a cycle.
    if (this.isRunning) return {};
    if (!this.isCurrent()) {
      if (!running.length) updateDeeply(this);
      else if (running.length < depthLimit) this.update();
      else {
        interrupted = [...running, this];
        throw TOO_DEEP;
      }
    }
    return this.version;
  }

  notify(): void {
    if (this.isStale) return;
    this.isStale = true;
    spread(() => {
      for (let link = this.firstLink; link; link = link.nextLink) {
        link.subscriber.notify(undefined, link);
      }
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
    const { epoch } = clock;
    this.isRunning = this.isStale = true;
    running.push(this);
    try {
      // Checking a source may run a getter, which may write to one that has been checked.
      const mustRun =
        !this.hasOutcome || changedCell(this) || (epoch !== clock.epoch && changedCell(this));
      const { loadedAt } = clock;
      if (mustRun) this.evaluate();
      // What a load writes is not the getter's own doing, and so is a change to it.
      if (loadedAt !== clock.loadedAt && changedCell(this)) this.evaluate();
      this.noteSources(!!mustRun);
    } finally {
      running.pop();
      this.isRunning = false;
    }
    this.isStale = false;
    this.checkedAt = clock.epoch;
  }

  isCurrent(): boolean {
    if (this.isStale) return false;
    if (this.isConnected) return true;
    const { signals } = this;
    if (signals) untracked(() => signals.get());
    return this.checkedAt === clock.epoch;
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
    if (interrupted) throw TOO_DEEP;
    this.hasOutcome = true;
    const { value } = this;
    // After a change announced by hand, the same object may have different contents.
    const mayBeMutated = raisedAt !== this.raisedAt && isSilent(value);
    if (hasOutcome && hasFailed === this.hasFailed && Object.is(previous, value) && !mayBeMutated) {
      return;
    }
    this.version = this.hasFailed || isObject(value) ? {} : value;
    this.readBy = 0;
  }

  /** A getter does not follow its own writes, or it would never be current. */
  private noteSources(hasRun: boolean): void {
    let signals: Set<Signal.Computed<unknown>> | undefined;
    this.height = 0;
    for (let link = this.links; link; link = link.nextRead) {
      const cell = link.cell as ComputedCell;
      cell.feedsComputed = true;
      if (hasRun) link.seen = cell.currentVersion();
      if (cell.signals) (signals ??= new Set()).add(cell.signals);
      if (cell.height >= this.height) this.height = cell.height + 1;
    }
    if (!signals && !this.signals) return;
    const [first, second] = signals ?? [];
    this.signals = second ? new Signal.Computed(() => signals!.forEach((one) => one.get())) : first;
  }
}

/** Updates a cell. Where its chain is too long for the stack, the far end is updated first. */
function updateDeeply(cell: ComputedCell): void {
  const outerLimit = depthLimit;
  const base = running.length;
  try {
    // `running` keeps the cells that wait here, so that a long cycle is found too.
    for (let unwinds = 0, next: ComputedCell | undefined = cell; next;) {
      depthLimit = unwinds < MAX_UNWINDS ? running.length + MAX_DEPTH : Infinity;
      try {
        next.update();
      } catch (error) {
        if (!interrupted) throw error;
        for (const waiting of interrupted.slice(running.length)) {
          waiting.isRunning = true;
          running.push(waiting);
        }
        interrupted = undefined;
        unwinds++;
      }
      next = running.length > base ? running.pop() : undefined;
    }
  } finally {
    depthLimit = outerLimit;
    if (running.length > base) {
      for (const waiting of running.splice(base)) waiting.isRunning = false;
    }
  }
}

function cycleError(cell: ComputedCell): Error {
  const cycle = running.slice(running.indexOf(cell));
  // The reader follows what led the others here, and not them, or the ring would keep itself attached.
  for (const member of cycle.slice(0, -1)) {
    for (let link = member.links; link; link = link.nextRead) {
      if (!(link.cell as ComputedCell).isRunning) track(link.cell, showToSignal);
    }
  }
  const names = [...cycle, cell].map(({ owner, name }) => `${typeName(owner)}.${String(name)}`);
  return new Error(`Computed getters form a cycle: ${names.join(' → ')}.`);
}

const facades = new WeakMap<ComputedCell, Signal.Computed<unknown>>();

/**
 * Makes the signal consumer that is running depend on a cell of any kind. A computed one is shown as
 * a `Computed` over what it read, so that an unwatched consumer keeps nothing attached.
 */
function showToSignal(cell: Cell): void {
  // It may be another copy's, so `instanceof` cannot tell.
  if ((cell as ComputedCell).owner) getOrAdd(facades, cell as ComputedCell, createFacade).get();
  else if (cell.signals) cell.signals.get();
  else mirror(cell);
}

function createFacade(cell: ComputedCell): Signal.Computed<unknown> {
  return new Signal.Computed(() => {
    untracked(() => cell.isRunning || cell.isCurrent() || updateDeeply(cell));
    // The polyfill recurses through its sources, so the top of a long chain is shown flat.
    const flattened = new Set([cell]);
    for (const { links } of flattened) {
      for (let link = links; link; link = link.nextRead) {
        const source = link.cell as ComputedCell;
        if (source.height > MAX_DEPTH) flattened.add(source);
        else showToSignal(source);
      }
    }
    return cell.version;
  });
}
