import { messageOf } from '../../reactivity/basics/value-kinds.js';
import { heldAt } from './holders.js';
import { ElementIndex } from './locator.js';
import type { Pairs } from './pairing.js';
import { Restoration } from './restoration.js';
import type { SavedField, SavedModels } from './snapshot.js';
import { restoreDetail, type ViewDetail } from './view-state.js';
import { warn } from './warn.js';

/** All that one page hands to the next. */
export interface SavedPage {
  readonly models: SavedModels;
  readonly view: ViewDetail[];
}

/** Brings a saved page back step by step, since elements and loaded data come in their own time. */
export class Recovery {
  /** Whether the application has started, which it has not if a module has a syntax error. */
  hasFoundAnything = false;
  /** The indexes of the holders that have changes yet to be written. */
  private readonly pending = new Set<number>();
  private readonly pairs: Pairs = new Map();
  private readonly done = new Set<SavedField>();
  private details: ViewDetail[];

  constructor(private readonly page: SavedPage) {
    page.models.holders.forEach((holder, index) => holder && this.pending.add(index));
    this.details = page.view;
  }

  /** Whether it holds data that would be lost if the page were saved as it is. */
  get hasUnrestoredData(): boolean {
    return this.pending.size > 0 || (!this.hasFoundAnything && this.details.length > 0);
  }

  get isOver(): boolean {
    return !this.pending.size && !this.details.length;
  }

  /** Restores what it can, and gives whether any view model has changed. */
  step(): boolean {
    const index = new ElementIndex();
    const before = this.done.size;
    for (const holder of this.pending) this.restoreHolder(holder, index);
    // The page has to show new data before the focus and the scroll positions make sense.
    if (this.done.size > before) return true;
    const left = this.details.filter((detail) => !restoreDetail(detail, index));
    this.hasFoundAnything ||= left.length < this.details.length;
    this.details = left;
    return false;
  }

  /** The user has gone on, and must not be surprised by what arrives later. */
  giveUp(): void {
    for (const holder of this.pending) {
      const { label, object } = this.page.models.holders[holder]!;
      warn(
        this.pairs.has(object)
          ? `Changes to what ${label} had loaded were dropped, since that has not come again.`
          : `The state of ${label} was dropped, since that is no longer in the page.`,
      );
    }
    this.pending.clear();
    this.details = [];
  }

  private restoreHolder(holder: number, index: ElementIndex): void {
    const { models } = this.page;
    const saved = models.holders[holder]!;
    const top = this.pairs.get(saved.object) ?? heldAt(saved, index);
    if (!top) return;
    this.hasFoundAnything = true;
    const restoration = new Restoration(models, holder, this.pairs, this.done);
    try {
      restoration.run(top);
    } catch (error) {
      this.pending.delete(holder);
      this.details = this.details.filter(({ kind }) => kind !== 'text');
      warn(`The state of ${saved.label} no longer fits, and was dropped. ${messageOf(error)}`);
      return;
    }
    if (!restoration.isWaiting) this.pending.delete(holder);
    if (restoration.losses.length) {
      warn(`A reload cannot keep these, which start afresh: ${restoration.losses.join(', ')}.`);
    }
  }
}
