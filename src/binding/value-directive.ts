import { noChange, nothing } from 'lit';
import { PartType } from 'lit/directive.js';
import { itemsCell } from '../view-model/cells.js';
import { describeQuery, readMembers, readQuery, type Query } from '../view-model/query.js';
import type { Recording } from '../view-model/tracking.js';
import { CALL } from './binding-source.js';
import { ScheduledDirective, type Parent } from './scheduled-directive.js';
import { SubscribableCell, type Subscribable } from './subscribable-cell.js';

/** The arguments of a directive that follows one value. */
export type ValueArguments = [source: unknown, query: Query | undefined];

/** A directive that follows one value. */
export abstract class ValueDirective extends ScheduledDirective {
  protected source: unknown;
  /** For a subscribable, the subscription takes the place of a query. */
  protected query!: Query | SubscribableCell;

  /** Takes the arguments of a render. */
  protected follow(source: unknown, query: Query | undefined, parent?: Parent): void {
    this.checkIn(parent);
    if (query) this.query = query;
    else if (source !== this.source || !(this.query instanceof SubscribableCell)) {
      this.query = new SubscribableCell(source as Subscribable);
    }
    this.source = source;
  }

  protected read(recording: Recording): unknown {
    const { query } = this;
    if (!(query instanceof SubscribableCell)) return readQuery(this.source, query, recording);
    recording.read(query);
    return query.latest();
  }

  /** If the value is a collection, follows its members and gives the time they last changed. */
  protected readContents(value: unknown, recording: Recording): number {
    const items = itemsCell(value);
    return items ? readMembers(items, recording) : 0;
  }

  /** What to give the part in order to show nothing. A property is left as it is. */
  protected get blank(): unknown {
    const { part } = this;
    if (part.type === PartType.PROPERTY) return noChange;
    // `nothing` would take the other parts of an attribute away with it.
    return part.type === PartType.ATTRIBUTE && part.strings ? '' : nothing;
  }

  /** The path, or the text of the selector. */
  protected get path(): string {
    const { query, source } = this;
    if (query instanceof SubscribableCell) return 'a subscribable';
    return describeQuery(query === CALL && source ? (source as Query) : query);
  }

  describe(): string {
    return `binding "${this.path}"`;
  }
}
