import { noChange, nothing } from 'lit';
import type { PartType } from 'lit/directive.js';
import { track } from '../reactivity/tracking.js';
import { readQuery, type Query } from '../view-model/paths/query.js';
import { describeBinding } from './binding-source.js';
import { ScheduledDirective } from './scheduled-directive.js';
import { SubscribableCell, type Subscribable } from './subscribable-cell.js';
import { ATTRIBUTE, PROPERTY } from './part-types.js';

/** The arguments of a directive that follows one value. */
export type ValueArguments = [source: unknown, query: Query | undefined];

/** What shows nothing in a part. A property is left as it is, and so are an attribute's other pieces. */
export const blankFor = ({ type, strings }: { type: PartType; strings?: unknown }): unknown =>
  type === PROPERTY ? noChange : type === ATTRIBUTE && strings ? '' : nothing;

/** A directive that follows one value. */
export abstract class ValueDirective extends ScheduledDirective {
  protected source: unknown;
  /** For a subscribable, the subscription takes the place of a query. */
  protected query!: Query | SubscribableCell;

  /** Takes the arguments of a render. */
  protected follow(source: unknown, query: Query | undefined): void {
    this.checkIn();
    if (query) this.query = query;
    else if (source !== this.source || !(this.query instanceof SubscribableCell)) {
      this.query = new SubscribableCell(source as Subscribable);
    }
    this.source = source;
  }

  protected readValue(): unknown {
    const { query } = this;
    if (!(query instanceof SubscribableCell)) return readQuery(this.source, query);
    track(query);
    return query.latest();
  }

  /** The path, or the text of the selector. */
  protected get path(): string {
    const { query, source } = this;
    return query instanceof SubscribableCell ? 'a subscribable' : describeBinding(source, query);
  }

  describe(): string {
    return `binding "${this.path}"`;
  }
}
