import { noChange, type PropertyPart } from 'lit';
import { PartType, type PartInfo } from 'lit/directive.js';
import { attempt } from '../binding/attempt.js';
import { readOnce } from '../binding/binding-source.js';
import { NEEDS_NO_PART } from '../binding/part-types.js';
import { ScheduledDirective } from '../binding/scheduled-directive.js';
import { schedule } from '../scheduling/queue.js';
import { controls } from '../view-model/controls.js';
import { commitDrafts, commitDraftsFor, connected, startAfresh } from './page-controls.js';
import { ControlEvents } from './control-events.js';
import { BoundField, type Settings } from './controls/bound-field.js';
import type { ControlElement } from './controls/control.js';
import { watchPage } from './page-events.js';
import { serverControls } from './server-controls.js';
import { TwoWayBinding, type BindingHost } from './two-way-binding.js';
import { Unbindable } from './unbindable.js';

export type BindArguments = [source: unknown, path: readonly string[], settings: Settings];

const isTextControl = ({ element, property }: BoundField): boolean =>
  property === 'value' && (element.localName === 'input' || element.localName === 'textarea');

/** Gives a {@link TwoWayBinding} the lifetime of a part, and a place in the queue. */
export class BindDirective extends ScheduledDirective<PropertyPart> implements BindingHost {
  static readonly [NEEDS_NO_PART] = true;
  source: unknown;
  path: readonly string[] = [];
  private binding!: TwoWayBinding;
  private reference!: WeakRef<TwoWayBinding>;
  private events: ControlEvents | undefined;
  /** Whether the control has been put somewhere since the last run. */
  private isPlaceNew = true;
  /** Whether the next run is to show the model, and not only to listen to the page. */
  private isShowDue = false;

  constructor(partInfo: PartInfo) {
    super(partInfo);
    if (partInfo.type !== PartType.PROPERTY || partInfo.strings) {
      throw new TypeError('bind() must be the whole value of a property, as in .value=${bind(…)}.');
    }
  }

  render(...[source, path, settings]: BindArguments): unknown {
    const model = readOnce(source, path);
    const { tagName, name } = this.part;
    if (serverControls.show?.(tagName.toLowerCase(), name, model, settings)) return noChange;
    return settings.converter ? settings.converter.toView(model) : model;
  }

  override update(
    { element, name }: PropertyPart,
    [source, path, settings]: BindArguments,
  ): unknown {
    this.checkIn();
    this.isPlaceNew = true;
    const isFirst = !this.binding;
    if (isFirst) {
      this.binding = new TwoWayBinding(new BoundField(element as ControlElement, name), this);
      controls.commitDrafts ??= commitDraftsFor;
      controls.startAfresh ??= startAfresh;
      this.reference = new WeakRef(this.binding);
    }
    const { binding } = this;
    if (path.at(-1) !== this.path.at(-1)) binding.field.forgetType();
    this.source = source;
    this.path = path;
    binding.field.options = settings;
    if (this.isConnected) this.listen();
    if (isFirst && this.scope.hydrate) {
      binding.beginHydration(!!serverControls.isEdited?.(element, name));
    }
    attempt(this, this.showEarly);
    // Other parts of the element are yet to come. A text control's observer tells if they matter.
    if (isFirst && isTextControl(binding.field) && !binding.isHydrating) schedule(this);
    else if (isFirst) binding.reshaped();
    return noChange;
  }

  override notify(): void {
    this.isShowDue = true;
    super.notify();
  }

  override run(): void {
    if (!this.isConnected) return;
    if (this.isPlaceNew) watchPage(this.part.element);
    this.isPlaceNew = false;
    if (!this.isShowDue) return this.flushMutations();
    this.isShowDue = false;
    // All at once, since showing one radio would uncheck the one that the user chose.
    if (this.binding.isHydrating) commitDrafts();
    this.binding.isHydrating = false;
    this.refresh();
  }

  describe(): string {
    return `binding "${this.path.join('.')}"`;
  }

  fail(error: unknown): void {
    this.scope.fail(this.describe(), error);
  }

  refresh(): void {
    attempt(this, this.show);
  }

  flushMutations(): void {
    this.events?.flush();
  }

  wrote(): void {
    this.events?.foreign?.settle();
  }

  protected override disconnected(): void {
    super.disconnected();
    this.binding.stop();
    this.events?.stop();
    this.events = undefined;
    this.isPlaceNew = true;
    connected.delete(this.reference);
  }

  protected override reconnected(): void {
    super.reconnected();
    this.listen();
    this.binding.reshaped();
  }

  private show(): void {
    this.binding.show();
    this.events?.followMoves();
  }

  /** In a render, other parts of the element, such as its type or its options, may be yet to come. */
  private showEarly(): void {
    try {
      this.show();
    } catch (error) {
      if (!(error instanceof Unbindable) || this.failure !== undefined) throw error;
      this.notify();
    }
  }

  private listen(): void {
    const { binding, events } = this;
    if (events && String(events.types.chosen) === String(binding.field.options.event ?? '')) return;
    events?.stop();
    this.events = new ControlEvents(binding.field, binding);
    connected.add(this.reference);
  }
}
