import type { ChildPart, Part } from 'lit';
import { getCommittedValue, isPrimitive } from 'lit/directive-helpers.js';
import { Directive, directive } from 'lit/directive.js';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import { OWN_READ, type Cell, type Link, type Subscriber } from '../reactivity/cell.js';
import { isOutdated } from '../reactivity/links.js';
import { untracked } from '../reactivity/tracking.js';
import { inspection, type Inspector } from '../scheduling/inspection.js';
import { fullNamesOf, fullPathOf, noteViewModels } from './full-names.js';
import { propertyReason, toReason, type Cause, type RenderReason } from './render-reason.js';

/** What an element has done since devtools was imported. */
export interface RenderStats {
  readonly renders: number;
  /** How often its properties were set and none had changed. Sets made together count once. */
  readonly skipped: number;
  /** How long its last render took, in milliseconds, not counting its children's. */
  readonly lastDuration: number;
  /** Why it last rendered. */
  readonly reasons: readonly RenderReason[];
}

/** Is told of updates as they happen. */
export interface UpdateObserver {
  rendered?(element: HTMLElement, stats: RenderStats): void;
  patched?(target: Part | Node): void;
}

type Tally = { -readonly [Key in keyof RenderStats]: RenderStats[Key] } & {
  /** What first asked for the coming render, other than a property. */
  request?: Cause | undefined;
  changedReads: Cause[];
  /** Whether `skipped` already counts the sets of this tick. */
  isSkipping: boolean;
};

const tallies = new WeakMap<Element, Tally>();
const observers = new Set<UpdateObserver>();

function tallyOf(element: Element): Tally {
  return getOrAdd(tallies, element, () => ({
    renders: 0,
    skipped: 0,
    lastDuration: 0,
    reasons: [],
    changedReads: [],
    isSkipping: false,
  }));
}

function changedReads(element: Element, links: Link | undefined): Cause[] {
  const properties: Cell[] = [];
  const derived: Cell[] = [];
  for (let link = links; link; link = link.nextRead) {
    const { cell, expression } = link;
    if (expression !== OWN_READ || !isOutdated(link)) continue;
    ((cell as Partial<Subscriber>).links ? derived : properties).push(cell);
  }
  // What was written comes before what followed from it.
  const cells = [...properties, ...derived];
  const causes = new Map<string, Cause>();
  fullNamesOf(element, cells).forEach((fullName, index) =>
    causes.set(fullName, { name: String(cells[index]!.name), fullName, rule: 'tracked' }),
  );
  return [...causes.values()];
}

/** Shows a value, and learns on the way which part it is shown in. */
const findPart = /* @__PURE__ */ directive(
  class extends Directive {
    render(value: unknown): unknown {
      return value;
    }

    override update(part: Part, [value]: [unknown]): unknown {
      const shown = getCommittedValue(part as ChildPart);
      if (shown !== value || !isPrimitive(value)) inspector.patched(part);
      return value;
    }
  },
);

const inspector: Inspector = {
  requested(element, name = 'requestUpdate()', rule = 'explicit', source) {
    tallyOf(element).request ??= {
      name,
      fullName: untracked(() => fullPathOf(element, source, name)),
      rule,
    };
  },

  updating(element, links) {
    const tally = tallyOf(element);
    tally.changedReads = untracked(() => changedReads(element, links));
    // Something else made it render after all.
    if (tally.isSkipping) tally.skipped--;
    tally.isSkipping = false;
  },

  rendering(element, changed) {
    const tally = tallyOf(element);
    const reasons = (element as { hasUpdated?: boolean }).hasUpdated
      ? untracked(() => [
          ...Array.from(changed, ([name, previous]) => propertyReason(element, name, previous)),
          ...(tally.request?.name ? [toReason(tally.request)] : []),
          ...tally.changedReads.map(toReason),
        ])
      : [toReason({ name: 'The first render', rule: 'first' })];
    const start = performance.now();
    return () => {
      Object.assign(tally, {
        reasons,
        lastDuration: performance.now() - start,
        request: undefined,
      });
      tally.renders++;
      for (const observer of observers) observer.rendered?.(element, renderStats(element));
    };
  },

  skipped(element) {
    const tally = tallyOf(element);
    if (tally.isSkipping) return;
    tally.isSkipping = true;
    tally.skipped++;
    // Two steps, so as to outlast an update that a later set of this tick asks for.
    void Promise.resolve()
      .then()
      .then(() => (tally.isSkipping = false));
  },

  patched(part) {
    for (const observer of observers) observer.patched?.(part);
  },

  patching: (value) => ([...observers].some(({ patched }) => patched) ? findPart(value) : value),
};

/** Starts counting. A second copy of devtools on the page shares the news with the first. */
export function install(): void {
  noteViewModels();
  const first = inspection.inspector;
  inspection.inspector = !first
    ? inspector
    : {
        requested: (...args) => [first, inspector].forEach((each) => each.requested(...args)),
        patching: (value) => first.patching(inspector.patching(value)),
        updating: (...args) => [first, inspector].forEach((each) => each.updating(...args)),
        skipped: (element) => [first, inspector].forEach((each) => each.skipped(element)),
        patched: (part) => [first, inspector].forEach((each) => each.patched(part)),
        rendering(...args) {
          const finishes = [first, inspector].map((each) => each.rendering(...args));
          return () => finishes.forEach((finish) => finish());
        },
      };
}

/**
 * How often an advanced element has rendered, and why it last did.
 *
 * @example
 * console.table(renderStats(row).reasons);
 */
export function renderStats(element: Element): RenderStats {
  if (!(element instanceof Element)) throw new TypeError('renderStats() needs an element.');
  const { renders, skipped, lastDuration, reasons } = tallyOf(element);
  return { renders, skipped, lastDuration, reasons };
}

/** Adds an observer. Returns the function that removes it. */
export function observe(observer: UpdateObserver): () => void {
  observers.add(observer);
  return () => void observers.delete(observer);
}
