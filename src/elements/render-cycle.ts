import { ReactiveElement, type PropertyValues } from 'lit';
import { Signal } from 'signal-polyfill';
import { inspection } from '../scheduling/inspection.js';
import { clock, schedule, waitFor, type Job } from '../scheduling/queue.js';
import { connectAll, sweep } from '../scheduling/renderer.js';
import { assertNoHiddenFields } from '../view-model/hidden-fields.js';
import { changedCell, detach, resume, type Link, type Subscriber } from '../view-model/links.js';
import { probed, recordSignals } from '../view-model/probe.js';
import { runtime } from '../view-model/runtime.js';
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
  /** Why the pending update may not get to render. A `'removal'` stops it only if data has changed. */
  private interruption: 'removal' | 'certain' | undefined;
  /** The changes of an update that has not rendered, which the next one takes over. */
  private postponed: PropertyValues | undefined;
  /** The properties that were set after the update had been judged, as in `willUpdate`. */
  private lateChanges: PropertyKey[] | undefined;

  constructor(protected readonly host: ElementHost) {
    this.scope = new ElementScope(host);
    this.properties = new RenderedProperties(host, rulesOf(host));
    this.presence = new Presence(this.scope);
  }

  connected(): void {
    this.isConnected = true;
    this.interruption = undefined;
    this.scope.locate();
    resume(this);
    connectAll(this.scope, true);
    if (this.postponed) this.scope.requestRender('reconnection', 'postponed');
    this.requested();
    this.presence.connected();
  }

  disconnected(): void {
    this.isConnected = false;
    // Whoever removed the element may have done so because its data is gone.
    if (this.host.isUpdatePending) this.interruption = runtime.openFrames ? 'certain' : 'removal';
    detach(this.links);
    connectAll(this.scope, false);
    this.presence.disconnected();
  }

  /** Call after Lit has been asked for an update. */
  requested(name?: PropertyKey): void {
    if (this.recording && name !== undefined) (this.lateChanges ??= []).push(name);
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
      this.interruption = 'certain';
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
    // They stay postponed if anything stops this update short of a render, an error included.
    this.postponed = changed;
    if (this.isInterrupted(changed)) return this.decline();
    this.presence.beforeUpdate(this.isConnected);
    if (host.hasUpdated && !this.hasNews(changed)) {
      inspection.inspector?.skipped(host);
      this.postponed = undefined;
      return this.decline();
    }
    if (changed.has('viewModel') && isObject(host.viewModel)) assertNoHiddenFields(host.viewModel);
    this.lateChanges = undefined;
    inspection.inspector?.updating(host, this.links, scope.cause);
    if (shouldUpdate.call(host, changed)) return true;
    scope.cause = this.postponed = undefined;
    if (host.hasUpdated) properties.withhold(changed);
    return this.decline();
  }

  /** Runs Lit's `update`, which renders and commits the template. */
  render(changed: PropertyValues, update: (changed: PropertyValues) => void): void {
    const { host, scope, properties, lateChanges } = this;
    if (lateChanges) {
      for (const name of host.hasUpdated ? lateChanges : []) {
        if (changed.has(name)) properties.prune(changed, name, false);
      }
      this.presence.beforeUpdate(this.isConnected);
    }
    properties.commit(changed);
    scope.cause = this.lateChanges = undefined;
    scope.renders++;
    this.renderedInRound = clock.round;
    const finish = inspection.inspector?.rendering(host, changed);
    try {
      update.call(host, changed);
    } catch (error) {
      // Lit marks the element updated once it has a template, and may then have committed some of it.
      if (!host.isUpdatePending) sweep(scope, host);
      throw error;
    } finally {
      finish?.();
    }
    this.postponed = undefined;
    // What was set meanwhile may or may not have been in time for the template.
    for (const name of this.takeLateChanges()) properties.forget(name);
    // Lit ignores a request that is made before the template has been produced.
    if (!host.isUpdatePending) scope.cause = undefined;
    sweep(scope, host);
    // What `updated()` reads is not shown, and so is no reason to render.
    this.stopRecording(false);
  }

  private isInterrupted(changed: PropertyValues): boolean {
    const { host, interruption } = this;
    // An element that has never rendered waits for the page, so that its hooks get a live signal.
    if (host.hasUpdated || this.isConnected) this.interruption = undefined;
    if (interruption !== 'removal') return !!interruption;
    return !host.hasUpdated || changed.has('viewModel') || !!changedCell(this);
  }

  /** Leaves only real changes in `changed`, and says whether there is any reason to render. */
  private hasNews(changed: PropertyValues): boolean {
    const { host, scope, properties } = this;
    let mustReflect = false;
    for (const name of changed.keys()) {
      const verdict = properties.prune(changed, name, this.renderedInRound === clock.round);
      if (verdict === 'unlisted') scope.cause ??= { name: String(name), rule: 'mutable' };
      if (verdict === 'unchanged') mustReflect ||= !!properties.rules.get(name)!.options.reflect;
    }
    // A base class that tracks the update itself, as `SignalWatcher` does, would forget its reads.
    const isWatched = Signal.subtle.currentComputed() !== this.recording?.consumer;
    if (changed.size || scope.cause || isWatched || changedCell(this)) {
      properties.addMutated(changed);
      return true;
    }
    if (mustReflect) reflect.call(host, changed);
    return false;
  }

  private takeLateChanges(): readonly PropertyKey[] {
    const names = this.lateChanges ?? NONE;
    this.lateChanges = undefined;
    return names;
  }

  private decline(): false {
    this.stopRecording(true);
    return false;
  }

  private stopRecording(keepUnread: boolean): void {
    const { recording } = this;
    if (!recording) return;
    recordSignals(recording);
    recording.stop(keepUnread);
    this.recording = undefined;
  }
}

const NONE: readonly PropertyKey[] = [];

/** Writes reflected properties to their attributes, and renders nothing. */
const reflect = (ReactiveElement.prototype as unknown as { update(changed: PropertyValues): void })
  .update;
