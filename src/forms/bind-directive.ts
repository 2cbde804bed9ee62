import { noChange, type PropertyPart } from 'lit';
import { PartType, type PartInfo } from 'lit/directive.js';
import { readPath } from '../view-model/paths/path.js';
import { attempt } from '../binding/attempt.js';
import { readOnce } from '../binding/binding-source.js';
import { ScheduledDirective } from '../binding/scheduled-directive.js';
import { BoundField, type Settings } from './controls/bound-field.js';
import { ControlEvents } from './control-events.js';
import type { ControlElement } from './controls/control.js';
import { commitDrafts, membersOf, watchForms } from './form-events.js';
import { serverControls } from './server-controls.js';
import { TwoWayBinding, type BindingHost } from './two-way-binding.js';

export type BindArguments = [source: unknown, path: readonly string[], settings: Settings];

/** Gives a {@link TwoWayBinding} the lifetime of a part, and a place in the queue. */
export class BindDirective extends ScheduledDirective<PropertyPart> implements BindingHost {
  source: unknown;
  path: readonly string[] = [];
  private binding!: TwoWayBinding;
  private events: ControlEvents | undefined;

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
    const isFirst = !this.binding;
    if (isFirst) {
      this.binding = new TwoWayBinding(new BoundField(element as ControlElement, name), this);
    }
    const { binding } = this;
    if (path.at(-1) !== this.path.at(-1)) binding.field.forgetType();
    this.source = source;
    this.path = path;
    binding.field.options = settings;
    if (this.isConnected) this.listen();
    if (isFirst && this.scope.hydrate) binding.beginHydration(!!serverControls.isEdited?.(element));
    this.refresh();
    // Other parts of the element, such as its type or its options, may be set after this one.
    if (isFirst) binding.reshaped();
    return noChange;
  }

  override run(): void {
    if (!this.isConnected) return;
    watchForms(this.part.element);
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
    attempt(this, this.showModel);
  }

  protected override disconnected(): void {
    super.disconnected();
    this.binding.stop();
    this.events?.stop();
    this.events = undefined;
    membersOf.get(this.part.element)?.delete(this.binding);
  }

  protected override reconnected(): void {
    super.reconnected();
    if (!this.isConnected) return;
    this.listen();
    this.binding.reshaped();
  }

  private showModel(): void {
    const owner = readPath(this.source, this.path.slice(0, -1));
    const model = readPath(owner, this.path.slice(-1));
    this.binding.show(owner, model);
  }

  private listen(): void {
    const { binding, events } = this;
    const { element, property, options } = binding.field;
    if (events && events.event === options.event) return;
    events?.stop();
    this.events = new ControlEvents(element, property, options.event, binding);
    membersOf.set(element, (membersOf.get(element) ?? new Set()).add(binding));
  }
}
