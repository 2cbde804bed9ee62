import type { PropertyDeclaration, PropertyValues } from 'lit';
import { isObject } from '../reactivity/basics/value-kinds.js';
import type { Link, Subscriber } from '../reactivity/cell.js';
import { changedCell, connectLinks, rearm } from '../reactivity/links.js';
import { record, stopRecording } from '../reactivity/record.js';
import { currentComputed, tracking, type Probe } from '../reactivity/tracking.js';
import { inspection } from '../scheduling/inspection.js';
import type { Job } from '../scheduling/job.js';
import { waitFor } from '../reactivity/outstanding.js';
import { drain, schedule } from '../scheduling/queue.js';
import { Throttle } from '../scheduling/throttle.js';
import { announce } from '../view-model/objects/announcements.js';
import { checkFields } from '../view-model/objects/hidden-fields.js';
import { classOf, declarationOf, type ElementHost, type LitMethods } from './element-host.js';
import { ElementView } from './element-view.js';
import { shouldUpdate, type Interceptor } from './own-methods.js';
import { noHook, Presence } from './presence.js';
import { Properties } from './properties.js';
import { checkForHiddenProperties, checkSettings } from './property-rules.js';

/**
 * One advanced element's update, from the request to the commit, in the order of its methods. It is
 * the element's job in the queue, and follows what its render reads.
 */
export class UpdateCycle extends ElementView implements Subscriber, Job, Interceptor {
  links: Link | undefined = undefined;
  isQueued = false;
  readonly properties: Properties;
  readonly presence: Presence;
  dueShouldUpdate: Interceptor['dueShouldUpdate'] = undefined;
  /** Whether the queue may perform a pending update, rather than wait for Lit to ask. */
  mayPerform = false;
  /** Whether a request needs no job, because an update is on its way to the template already. */
  private isUpdating = false;
  /** Why the pending update may not get to render. A `'removal'` stops it only if data has changed. */
  private interruption: 'removal' | 'certain' | undefined = undefined;
  /** The changes of an update that has not rendered, which the next one takes over. */
  private postponed: PropertyValues | undefined = undefined;
  /** What an async `performUpdate` gave the queue, until Lit has come to wait for it. */
  private outcome: Promise<unknown> | undefined = undefined;
  declare isReadingAttribute?: boolean;

  constructor(host: ElementHost, base: LitMethods, hasSlots: boolean) {
    super(host, base, hasSlots);
    checkSettings(host);
    const { throttle } = classOf(host);
    if (throttle) this.throttle = new Throttle(this, throttle);
    this.properties = new Properties(host, base);
    this.presence = new Presence(this);
  }

  override setConnected(isConnected: boolean): void {
    const { host, properties } = this;
    super.setConnected(isConnected);
    // Whoever removes the element may do so because its data is gone.
    this.interruption =
      isConnected || !host.isUpdatePending
        ? undefined
        : tracking.openRecordings
          ? 'certain'
          : 'removal';
    connectLinks(this, isConnected);
    if (!isConnected) return this.presence.disconnected();
    // A computed getter that a constructor read has not seen the fields that came after.
    if (properties.cells && !host.hasUpdated) announce(properties.cells);
    if (this.postponed) this.requestRender('reconnection', 'postponed');
    this.requested();
    this.presence.connected();
  }

  /** Step 1, if a property is set. */
  propertySet(
    name: PropertyKey,
    oldValue: unknown,
    given: PropertyDeclaration | undefined,
    value: unknown,
  ): void {
    const { host, properties } = this;
    const options = given ?? declarationOf(host, name);
    if (properties.isSubstituting) return;
    if (properties.set(name, oldValue, options, value)) schedule(this);
    if (host.isUpdatePending) this.requested();
    else inspection.inspector?.skipped(host);
    if (options?.notify && !Object.is(oldValue, value)) {
      properties.fireChange(name, value, this.isSetFromOutside());
    }
  }

  /** Step 1, if something that the last render read may have changed. */
  notify(): void {
    schedule(this);
  }

  override requestRender(name: string, rule = 'to'): void {
    inspection.inspector?.requested(this.host, name, rule);
    this.host.requestUpdate();
  }

  /** Step 2: an update that Lit has pending goes in the queue. */
  requested(): void {
    if (this.isUpdating || !this.host.isUpdatePending) return;
    if (this.mayPerform) schedule(this);
    // The element keeps its own timing, which `settled()` has to know of.
    else if (this.isConnected) waitFor(this.host.updateComplete);
  }

  /** Step 2, if Lit's own microtask comes before the queue has got to the element. */
  litIsReady(): Promise<unknown> | undefined {
    if (this.host.isUpdatePending) {
      this.mayPerform = true;
      schedule(this);
      drain();
      if (this.isQueued) return this.whenIdle()!.then(() => this.takeOutcome());
    }
    return this.outcome && this.takeOutcome();
  }

  /** Step 3: the queue has got to the element. */
  run(): void {
    const { host } = this;
    if (!host.isUpdatePending) {
      this.isUpdating = true;
      try {
        this.properties.review();
        if (this.isConnected && changedCell(this)) this.requestRender('', '');
      } finally {
        this.isUpdating = false;
      }
    }
    if (!this.mayPerform) this.requested();
    else if (host.isUpdatePending) this.outcome ??= host.performUpdate() as undefined;
  }

  abandon(): string {
    const { host } = this;
    if (host.isUpdatePending) {
      this.interruption = 'certain';
      host.performUpdate();
    }
    const [name = changedCell(this)?.name ?? 'requestUpdate()'] = this.postponed?.keys() ?? [];
    rearm(this.links);
    return `"${String(name)}"`;
  }

  /**
   * Step 4: Lit performs the update, and what it reads is recorded. If an override, such as
   * `SignalWatcher`'s, has started a signal consumer for that purpose, the reads are left to it.
   */
  perform(isOverridden: boolean): unknown {
    const { host } = this;
    if (this.isUpdating || !host.isUpdatePending) return undefined;
    inspection.inspector?.updating(host, this.links);
    const own = (this.dueShouldUpdate = host.shouldUpdate);
    // A class field or a spy has taken its place, and gets it back afterwards.
    if (own !== shouldUpdate) host.shouldUpdate = shouldUpdate;
    const consumer = isOverridden && (currentComputed() as Probe | undefined);
    this.isUpdating = true;
    try {
      return record(this, this.performInLit, !!consumer && !consumer.claims);
    } catch (error) {
      this.isUpdating = false;
      return this.fail('render', error);
    } finally {
      this.isUpdating = false;
      if (this.dueShouldUpdate === own && own !== shouldUpdate) host.shouldUpdate = own;
      this.dueShouldUpdate = undefined;
    }
  }

  private performInLit(): unknown {
    try {
      return this.base.performUpdate.call(this.host);
    } finally {
      // An update that was refused or has failed leaves the last render on the screen.
      if (tracking.reader) stopRecording(true);
    }
  }

  /** Step 5: hooks run, and then the class's `shouldUpdate`. */
  shouldUpdate(changed: PropertyValues): boolean {
    const { host, dueShouldUpdate: own } = this;
    this.dueShouldUpdate = undefined;
    if (own !== shouldUpdate) host.shouldUpdate = own!;
    return this.prepare(changed) && (host.shouldUpdate(changed) || !!(this.postponed = undefined));
  }

  /** Runs the hooks that are due. Returns whether the update may go on. */
  private prepare(changed: PropertyValues): boolean {
    const { host, properties, interruption } = this;
    this.postponed?.forEach((oldValue, name) => changed.set(name, oldValue));
    // They stay postponed if anything stops this update short of a render, an error included.
    this.postponed = changed;
    if (interruption) {
      this.interruption = undefined;
      // `onInitialized` waits for the page, so that it gets a live signal.
      const mustWait = !host.hasUpdated && host.onInitialized !== noHook;
      if (interruption === 'certain' || mustWait || changed.has('viewModel') || changedCell(this)) {
        return false;
      }
    }
    if (!host.hasUpdated) {
      if (this.isLacking?.()) return false;
      checkForHiddenProperties(this);
      properties.adoptFirstValues(changed);
    }
    const hasNewViewModel = changed.has('viewModel');
    if (hasNewViewModel || !host.hasUpdated) this.presence.beforeUpdate(this.isConnected);
    if (properties.watched) properties.review(true);
    if (hasNewViewModel && isObject(host.viewModel)) checkFields(host.viewModel);
    return true;
  }

  /** Step 6, after `willUpdate`: the view renders and commits the template. */
  update(changed: PropertyValues): void {
    const { host, properties } = this;
    // A base class may put its update off until `perform` has returned.
    if (tracking.reader !== this) return record(this, this.update.bind(this, changed));
    // `willUpdate` may have set properties, the view model among them.
    this.presence.beforeUpdate(this.isConnected);
    if (properties.watched) properties.review();
    const finish = inspection.inspector?.rendering(host, changed);
    try {
      this.renderInLit(changed);
    } finally {
      this.isUpdating = false;
      finish?.();
    }
    this.postponed = undefined;
    // What `updated()` reads is not shown, and so is no reason to render.
    stopRecording();
    if (host.isUpdatePending) this.requested();
  }

  override render(): unknown {
    if (this.properties.watched) this.properties.commit();
    tracking.beforeReading?.();
    return super.render();
  }

  protected override handle(error: Error): void {
    this.host.onError(error);
  }

  private takeOutcome(): Promise<unknown> | undefined {
    const { outcome } = this;
    this.outcome = undefined;
    return outcome;
  }

  /**
   * Whether a set is known not to be the element's own doing: it is a starting value, or comes from
   * an attribute, a template or a binding. Nothing tells another script from the element's own.
   */
  private isSetFromOutside(): boolean {
    const { reader = this } = tracking;
    return !this.presence.isInitialized || !!this.isReadingAttribute || reader !== this;
  }
}
