import type { PropertyValues } from 'lit';
import { detectors } from '../change-detection/change-detectors.js';
import {
  baselineOf,
  hasChanged,
  isByReference,
  type Baseline,
  type Detect,
} from '../change-detection/detect.js';
import { inspect } from '../change-detection/budget.js';
import { isSelfEvident } from '../change-detection/identity.js';
import { areEqual } from '../change-detection/immutable-graph.js';
import { isLasting } from '../change-detection/snapshot.js';
import { untracked } from '../view-model/tracking.js';
import { isObject } from '../view-model/value-kinds.js';
import { Echo, type Verdict } from './echo.js';
import { valueOf, type ElementHost } from './element-host.js';
import type { PropertyRules } from './property-rules.js';

interface Entry extends Baseline {
  echo?: Echo | undefined;
}

/** Whether the old value, which Lit remembers for us, is all that a rule needs. */
const needsNoEntry = (detect: Detect, value: unknown): boolean =>
  detect === 'auto'
    ? !isObject(value) || !!inspect(() => isSelfEvident(value))
    : isByReference(detect);

/** Knows what an element's properties were when it last rendered, and so which have changed. */
export class RenderedProperties {
  /** An element whose properties are all primitives and view models never needs this. */
  private entries: Map<PropertyKey, Entry> | undefined;

  constructor(
    private readonly host: ElementHost,
    readonly rules: PropertyRules,
  ) {}

  /**
   * Whether a set can be dismissed at once. That spares Lit's whole update cycle, but is only
   * sound for a value that cannot change before the cycle would run.
   */
  dismisses(name: PropertyKey, detect: Detect, oldValue: unknown, value: unknown): boolean {
    const entry = this.entries?.get(name);
    if (!entry && detect === 'auto' && !detectors.size) {
      return Object.is(oldValue, value) && needsNoEntry(detect, value);
    }
    if (entry?.snapshot?.length === 1 && detect === 'auto' && !detectors.size) {
      // Equalling what was immutable proves that it is too, which saves a second look at it.
      return !this.host.isUpdatePending && !!inspect(() => areEqual(entry.value, value));
    }
    if (!entry && isByReference(detect) && Object.is(oldValue, value)) return true;
    // With an update pending, the old value may be one that was never rendered.
    if (this.host.isUpdatePending) return false;
    const rendered = entry ?? this.recall(detect, oldValue);
    if (!rendered.snapshot || !isLasting(rendered.snapshot)) return false;
    if (typeof detect !== 'string' || hasChanged(detect, rendered, baselineOf(detect, value))) {
      return false;
    }
    if (!entry && !Object.is(oldValue, value)) this.remember(name, rendered);
    return true;
  }

  /** Takes a property out of `changed` unless it has really changed. */
  prune(changed: PropertyValues, name: PropertyKey, isSameRound: boolean): Verdict {
    const detect = this.rules.get(name)?.detect;
    const verdict = detect ? this.judge(name, detect, changed.get(name), isSameRound) : 'changed';
    if (verdict !== 'changed') changed.delete(name);
    return verdict;
  }

  /** Adds to `changed` what was mutated in place, since the coming render will show it. */
  addMutated(changed: PropertyValues): void {
    this.entries?.forEach((entry, name) => {
      const detect = this.rules.get(name)!.detect!;
      if (changed.has(name) || !entry.snapshot || isLasting(entry.snapshot)) return;
      if (hasChanged(detect, entry, baselineOf(detect, valueOf(this.host, name)))) {
        changed.set(name, entry.value);
      }
    });
  }

  /** Notes that the changes were not rendered after all. */
  withhold(changed: PropertyValues): void {
    for (const [name, oldValue] of changed) {
      const detect = this.rules.get(name)?.detect;
      if (detect && !this.entries?.has(name)) this.remember(name, this.recall(detect, oldValue));
    }
  }

  /** Notes that the present values are being rendered. */
  commit(changed: PropertyValues): void {
    this.entries?.forEach((_, name) => this.record(name));
    for (const name of changed.keys()) if (!this.entries?.has(name)) this.record(name);
  }

  /** Notes that what was rendered of a property is unknown, so that its next set renders. */
  forget(name: PropertyKey): void {
    const entry = this.entries?.get(name);
    if (this.rules.get(name)?.detect) {
      this.remember(name, { value: undefined, ...entry, snapshot: undefined });
    }
  }

  private record(name: PropertyKey): void {
    const detect = this.rules.get(name)?.detect;
    if (!detect) return;
    const value = valueOf(this.host, name);
    const entry = this.entries?.get(name);
    const isSame = entry && entry.value === value;
    if (needsNoEntry(detect, value)) {
      this.entries?.delete(name);
    } else if (!isSame || !entry.snapshot || !isLasting(entry.snapshot)) {
      this.remember(name, { ...baselineOf(detect, value), echo: isSame ? entry.echo : undefined });
    }
  }

  private judge(
    name: PropertyKey,
    detect: Detect,
    oldValue: unknown,
    isSameRound: boolean,
  ): Verdict {
    const value = valueOf(this.host, name);
    const entry = this.entries?.get(name);
    if (!entry && detect === 'auto' && !detectors.size) {
      return Object.is(oldValue, value) && needsNoEntry(detect, value) ? 'unchanged' : 'changed';
    }
    const rendered = entry ?? this.recall(detect, oldValue);
    if (!hasChanged(detect, rendered, baselineOf(detect, value))) {
      if (!entry && !Object.is(oldValue, value)) this.remember(name, rendered);
      return 'unchanged';
    }
    if (!entry || entry.snapshot || entry.value !== value) return 'changed';
    return untracked(() => (entry.echo ??= new Echo()).judge(value, isSameRound));
  }

  /** The baseline of a property that has no entry. It is too late to look inside its old value. */
  private recall(detect: Detect, value: unknown): Baseline {
    return needsNoEntry(detect, value) || !isObject(value)
      ? baselineOf(detect, value)
      : { value, snapshot: undefined };
  }

  private remember(name: PropertyKey, entry: Entry): void {
    (this.entries ??= new Map()).set(name, entry);
  }
}
