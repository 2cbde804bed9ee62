import { ReactiveElement, type PropertyValues } from 'lit';
import { inspection } from '../scheduling/inspection.js';
import { clock, schedule, waitFor, type Job } from '../scheduling/queue.js';
import { sweep } from '../scheduling/renderer.js';
import { assertNoHiddenFields } from '../view-model/hidden-fields.js';
import { changedCell, detach, resume, type Link, type Subscriber } from '../view-model/links.js';
import { probed, recordSignals } from '../view-model/probe.js';
import { Recording } from '../view-model/tracking.js';
import { isObject } from '../view-model/value-kinds.js';
import type { ElementHost } from './element-host.js';
import { ElementScope } from './element-scope.js';
import { Presence } from './presence.js';
import { rulesOf } from './property-rules.js';
import { RenderedProperties } from './rendered-properties.js';

/** Decides when an advanced element renders, and follows what it reads when it does. */
export class RenderCycle implements Subscriber, Job {
  links: Link | undefined;
  isConnected = false;
  generation = 0;
  readonly nesting = 0;
  readonly scope: ElementScope;
  readonly properties: RenderedProperties;
  readonly presence: Presence;
  /** Whether the queue may perform a pending update, rather than wait for Lit to ask. */
  mayPerform = false;
  /** Present from the start of an update until its template has been committed. */
  private recording: Recording | undefined;
  /** Whether the job is asking for the update that it is about to perform. */
  private isRunning = false;
  private renderedInRound = -1;
  /** Whether the pending update is not to render, because of a removal or a loop. */
  private isInterrupted = false;
  /** The changes of an interrupted update, which the next one takes over. */
  private postponed: PropertyValues | undefined;
  /** Whether a property was set after the update had been judged, as in `willUpdate`. */
  private hasLateChanges = false;

  constructor(protected readonly host: ElementHost) {
    this.scope = new ElementScope(host);
    this.properties = new RenderedProperties(host, rulesOf(host));
    this.presence = new Presence(this.scope);
  }

  connected(): void {
    this.isConnected = true;
    this.isInterrupted = false;
    this.scope.locate();
    resume(this);
    if (this.postponed) this.scope.requestRender('reconnection', 'postponed');
    this.requested();
    this.presence.connected();
  }

  disconnected(): void {
    this.isConnected = false;
    // Whoever removed the element may have done so because its data is gone.
    this.isInterrupted = this.host.isUpdatePending;
    detach(this.links);
    this.presence.disconnected();
  }

  /** Call after Lit has been asked for an update. */
  requested(): void {
    this.hasLateChanges = true;
    if (!this.host.isUpdatePending) return;
    if (!this.mayPerform) {
      // The element keeps its own timing, which `settled()` has to know of.
      if (this.isConnected) waitFor(this.host.updateComplete);
    } else if (!this.isRunning) {
      schedule(this);
    }
  }

  notify(): void {
    schedule(this);
  }

  run(): void {
    const { host } = this;
    if (!host.isUpdatePending) {
      if (!this.isConnected || !changedCell(this)) return;
      this.isRunning = true;
      this.scope.requestRender('', 'tracked');
      this.isRunning = false;
    }
    if (this.mayPerform) host.performUpdate();
  }

  abandon(): string {
    const { host, scope } = this;
    if (host.isUpdatePending) {
      this.isInterrupted = true;
      host.performUpdate();
    }
    const names = [...(this.postponed?.keys() ?? []), changedCell(this)?.name ?? scope.cause?.name];
    return `"${String(names[0])}"`;
  }

  /** Runs Lit's update, and records what it reads up to the end of {@link render}. */
  perform(performUpdate: (host: ElementHost) => void): void {
    if (this.recording || !this.host.isUpdatePending) return;
    const recording = (this.recording = new Recording(this));
    try {
      probed(recording, performUpdate, this.host);
    } catch (error) {
      recording.stop(true);
      this.recording = undefined;
      this.scope.fail('render', error);
    } finally {
      this.recording = undefined;
      recording.end(true);
    }
  }

  /** Whether there is anything to render. Leaves only real changes in `changed`. */
  shouldRender(
    changed: PropertyValues,
    shouldUpdate: (changed: PropertyValues) => boolean,
  ): boolean {
    const { host, scope, properties } = this;
    this.postponed?.forEach((oldValue, name) => changed.set(name, oldValue));
    this.postponed = this.isInterrupted ? changed : undefined;
    if (this.isInterrupted) {
      // An element that has never rendered waits for the page, so that its hooks get a live signal.
      this.isInterrupted = !host.hasUpdated && !this.isConnected;
      return false;
    }
    this.presence.beforeUpdate();
    if (host.hasUpdated) {
      const mustReflect = properties.prune(changed, this.renderedInRound === clock.round);
      if (!changed.size && !scope.cause && !changedCell(this)) {
        if (mustReflect) reflect.call(host, changed);
        inspection.inspector?.skipped(host);
        return false;
      }
      properties.addMutated(changed);
    }
    if (changed.has('viewModel') && isObject(host.viewModel)) assertNoHiddenFields(host.viewModel);
    this.hasLateChanges = false;
    inspection.inspector?.updating(host, this.links, scope.cause);
    if (shouldUpdate.call(host, changed)) return true;
    scope.cause = undefined;
    if (host.hasUpdated) properties.withhold(changed);
    return false;
  }

  /** Runs Lit's `update`, which renders and commits the template. */
  render(changed: PropertyValues, update: (changed: PropertyValues) => void): void {
    const { host, scope, properties, recording } = this;
    if (this.hasLateChanges) {
      if (host.hasUpdated) properties.prune(changed, false);
      this.presence.beforeUpdate();
    }
    properties.commit(changed);
    scope.cause = undefined;
    scope.renders++;
    this.renderedInRound = clock.round;
    const finish = inspection.inspector?.rendering(host, changed);
    try {
      update.call(host, changed);
    } finally {
      finish?.();
    }
    // Lit ignores a request that is made before the template has been produced.
    if (!host.isUpdatePending) scope.cause = undefined;
    sweep(scope, host);
    if (!recording) return;
    // What `updated()` reads is not shown, and so is no reason to render.
    recordSignals(recording);
    recording.stop();
    this.recording = undefined;
  }
}

/** Writes reflected properties to their attributes, and renders nothing. */
const reflect = (ReactiveElement.prototype as unknown as { update(changed: PropertyValues): void })
  .update;
