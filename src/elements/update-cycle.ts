import type { PropertyDeclaration, PropertyValues } from 'lit';
import { isObject } from '../reactivity/basics/value-kinds.js';
import { OWN_READ, type Link } from '../reactivity/cell.js';
import { changedCell, connectLinks, rearm } from '../reactivity/links.js';
import { waitFor } from '../reactivity/outstanding.js';
import { record, stopRecording } from '../reactivity/record.js';
import { currentComputed, tracking, type Probe } from '../reactivity/tracking.js';
import { inspection } from '../scheduling/inspection.js';
import type { Job } from '../scheduling/job.js';
import { drain, schedule } from '../scheduling/queue.js';
import type { Rendered } from '../scheduling/renderer.js';
import { announce } from '../view-model/objects/announcements.js';
import { checkFields } from '../view-model/objects/hidden-fields.js';
import { ElementContent, type ContentOwner } from './element-content.js';
import { declarationOf, type LitMethods } from './element-host.js';
import type { ElementScope } from './element-scope.js';
import { shouldUpdate, type Interceptor } from './own-methods.js';
import { Postponement } from './postponement.js';
import { Presence } from './presence.js';
import { Properties } from './properties.js';
import { checkForHiddenProperties } from './property-rules.js';

/**
 * One advanced element's update, from the request to the commit, in the order of its methods. It is
 * the element's job in the queue, and follows what its render reads.
 */
export class UpdateCycle implements ContentOwner, Job, Interceptor<LitMethods['shouldUpdate']> {
  links: Link | undefined = undefined;
  isConnected = false;
  isQueued = false;
  readonly nesting = 0;
  directives: Set<Rendered> | undefined = undefined;
  readonly properties: Properties;
  readonly content: ElementContent;
  private readonly presence: Presence;
  private readonly postponement = new Postponement();
  due: LitMethods['shouldUpdate'] | undefined = undefined;
  /** Whether the queue may perform a pending update, rather than wait for Lit to ask. */
  mayPerform = false;
  /** Whether a request needs no job, because an update is on its way to the template already. */
  private isUpdating = false;
  /** What an async `performUpdate` gave the queue, until Lit has come to wait for it. */
  private outcome: Promise<unknown> | undefined = undefined;

  /** `base` has the methods that the mixin overrides. */
  constructor(
    readonly scope: ElementScope,
    readonly base: LitMethods,
  ) {
    scope.renderer = this;
    this.properties = new Properties(scope.host, base);
    this.content = new ElementContent(this);
    this.presence = new Presence(scope);
  }

  setConnected(isConnected: boolean): void {
    const { scope, properties, postponement } = this;
    this.isConnected = isConnected;
    if (isConnected) scope.locate();
    this.content.setConnected(isConnected);
    postponement.noteConnection(scope.host, isConnected);
    connectLinks(this, isConnected);
    if (!isConnected) return this.presence.disconnected();
    // A computed getter that a constructor read has not seen the fields that came after.
    if (properties.cells && !scope.host.hasUpdated) announce(properties.cells);
    if (postponement.changes) scope.requestRender('reconnection', 'postponed');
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
    const { properties } = this;
    const { host } = this.scope;
    if (properties.setter === 'substitution') return;
    const options = given ?? declarationOf(host, name);
    if (properties.set(name, oldValue, options, value)) schedule(this);
    if (host.isUpdatePending) this.requested();
    else inspection.inspector?.skipped(host);
    if (options?.notify && !Object.is(oldValue, value)) {
      properties.fireChange(name, value, this.isSetFromOutside());
    }
  }

  /** Step 1, if something that the last render read may have changed. A binding's link concerns the view alone. */
  notify(_detail?: unknown, link?: Link): void {
    const { view } = this.content;
    if (!link || link.expression === OWN_READ) schedule(this);
    if (view && link?.expression !== OWN_READ) schedule(view);
  }

  /** Step 2: an update that Lit has pending goes in the queue. */
  requested(): void {
    const { host } = this.scope;
    if (this.isUpdating || !host.isUpdatePending) return;
    if (this.mayPerform) schedule(this);
    // The element keeps its own timing, which `settled()` has to know of.
    else if (this.isConnected) waitFor(host.updateComplete);
  }

  /** Step 2, if Lit's own microtask comes before the queue has got to the element. */
  litIsReady(): Promise<unknown> | undefined {
    const { scope } = this;
    if (scope.host.isUpdatePending) {
      this.mayPerform = true;
      schedule(this);
      drain();
      if (this.isQueued) return scope.whenIdle()!.then(() => this.takeOutcome());
    }
    return this.outcome && this.takeOutcome();
  }

  /** Step 3: the queue has got to the element. */
  run(): void {
    const { host } = this.scope;
    if (!host.isUpdatePending) this.lookForChanges();
    if (!this.mayPerform) this.requested();
    else if (host.isUpdatePending) this.outcome ??= host.performUpdate() as undefined;
  }

  private lookForChanges(): void {
    this.isUpdating = true;
    try {
      this.properties.review();
      // Devtools finds the reason in the links.
      if (this.isConnected && changedCell(this)) this.scope.requestRender('', '');
    } finally {
      this.isUpdating = false;
    }
  }

  abandon(): string {
    const { postponement } = this;
    const { host } = this.scope;
    if (host.isUpdatePending) {
      postponement.stopPendingUpdate();
      host.performUpdate();
    }
    const [property] = postponement.changes?.keys() ?? [];
    const name = property ?? changedCell(this)?.name ?? 'requestUpdate()';
    rearm(this.links);
    return `"${String(name)}"`;
  }

  /**
   * Step 4: Lit performs the update, and what it reads is recorded. If an override, such as
   * `SignalWatcher`'s, has started a signal consumer for that purpose, the reads are left to it.
   */
  perform(isOverridden: boolean): unknown {
    const { host } = this.scope;
    if (this.isUpdating || !host.isUpdatePending) return undefined;
    inspection.inspector?.updating(host, this.links);
    const own = host.shouldUpdate;
    this.due = own;
    // A class field or a spy has taken its place, and gets it back afterwards.
    if (own !== shouldUpdate) host.shouldUpdate = shouldUpdate;
    const consumer = isOverridden && (currentComputed() as Probe | undefined);
    this.isUpdating = true;
    try {
      return record(this, this.performInLit, !!consumer && !consumer.claims);
    } catch (error) {
      this.isUpdating = false;
      return this.scope.fail('render', error);
    } finally {
      this.isUpdating = false;
      if (this.due === own && own !== shouldUpdate) host.shouldUpdate = own;
      this.due = undefined;
    }
  }

  private performInLit(): unknown {
    try {
      return this.base.performUpdate.call(this.scope.host);
    } finally {
      // An update that was refused or has failed leaves the last render on the screen.
      if (tracking.reader) stopRecording(true);
    }
  }

  /** Step 5: hooks run, and then the class's `shouldUpdate`. */
  intercept(changed: PropertyValues): boolean {
    const { host } = this.scope;
    if (this.due !== shouldUpdate) host.shouldUpdate = this.due!;
    this.due = undefined;
    if (!this.postponement.begin(host, this, changed) || !this.prepare(changed)) return false;
    const isWanted = host.shouldUpdate(changed);
    if (!isWanted) this.postponement.end();
    return isWanted;
  }

  /** Runs the hooks that are due. Returns whether the update may go on. */
  private prepare(changed: PropertyValues): boolean {
    const { scope, properties } = this;
    const { host } = scope;
    if (!host.hasUpdated) {
      if (this.content.isLacking?.()) return false;
      checkForHiddenProperties(scope);
      properties.adoptFirstValues(changed);
    }
    const hasNewViewModel = changed.has('viewModel');
    if (hasNewViewModel || !host.hasUpdated) this.presence.beforeUpdate(this.isConnected);
    if (properties.watched) properties.review(true);
    if (hasNewViewModel && isObject(host.viewModel)) checkFields(host.viewModel);
    return true;
  }

  /** Step 6, after `willUpdate`: the template is rendered and committed. */
  update(changed: PropertyValues): void {
    const { properties } = this;
    const { host } = this.scope;
    // A base class may put its update off until `perform` has returned.
    if (tracking.reader !== this) return record(this, this.update.bind(this, changed));
    // `willUpdate` may have set properties, the view model among them.
    this.presence.beforeUpdate(this.isConnected);
    if (properties.watched) properties.review();
    const finish = inspection.inspector?.rendering(host, changed);
    try {
      this.content.update(changed);
    } finally {
      this.isUpdating = false;
      finish?.();
    }
    this.postponement.end();
    // What `updated()` reads is not shown, and so is no reason to render.
    stopRecording();
    if (host.isUpdatePending) this.requested();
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
    return !this.presence.isInitialized || !!this.properties.setter || reader !== this;
  }
}
