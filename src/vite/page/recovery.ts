import { messageOf } from '../../reactivity/basics/value-kinds.js';
import { idOf } from './contents.js';
import { heldAt } from './holders.js';
import { isYoung } from './initial-state.js';
import { ElementIndex } from './locator.js';
import { Restoration, type Progress } from './restoration.js';
import type { SavedModels } from './snapshot.js';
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
  /** Whether it is waiting for something that a view model may still load by itself. */
  isStarting = false;
  /** Whether it has dropped state that would fit again if the edit were mended. */
  private hasDropped = false;
  /** The indexes of the holders that have changes yet to be written. */
  private readonly pending = new Set<number>();
  private readonly progress: Progress = { pairs: new Map(), done: new Set(), plain: new Map() };
  private details: ViewDetail[];

  constructor(private readonly page: SavedPage) {
    page.models.holders.forEach((holder, index) => holder && this.pending.add(index));
    this.details = page.view;
    for (const type of page.models.unreached) {
      warn(
        `The state of an instance of ${type} was dropped, since no module's variable and no public field leads to it.`,
      );
    }
  }

  /** Whether it holds data that would be lost if the page were saved as it is. */
  get hasUnrestoredData(): boolean {
    const lacksDetails = this.details.some(({ kind }) => kind === 'text' || !this.hasFoundAnything);
    return this.pending.size > 0 || this.hasDropped || lacksDetails;
  }

  get isOver(): boolean {
    return !this.pending.size && !this.details.length;
  }

  /** Restores what it can, and gives whether any view model has changed. */
  step(): boolean {
    const index = new ElementIndex();
    const { done } = this.progress;
    const before = done.size;
    for (const holder of this.pending) {
      this.isStarting = this.restoreHolder(holder, index);
      // The page has to show this data before it is clear which element is which.
      if (done.size > before) return true;
      if (this.isStarting) return false;
    }
    const left = this.details.filter((detail) => !restoreDetail(detail, index));
    this.hasFoundAnything ||= left.length < this.details.length;
    this.details = left;
    return false;
  }

  /** The user has gone on, and must not be surprised by what arrives later. */
  giveUp(): void {
    for (const holder of this.pending) {
      const { label, object } = this.page.models.holders[holder]!;
      const { type, id } = this.page.models.objects[object]!;
      warn(
        this.progress.pairs.has(object)
          ? `Changes to what ${label} had loaded were dropped, since that has not come again.`
          : `The state of ${label} was dropped, since its ${type}${id ? ` with the id ${id}` : ''} has not come again.`,
      );
    }
    this.pending.clear();
    this.hasDropped = false;
    this.details = [];
  }

  /** Gives whether the holder is waiting for something that its view model may still do by itself. */
  private restoreHolder(holder: number, index: ElementIndex): boolean {
    const { models } = this.page;
    const saved = models.holders[holder]!;
    const top = this.progress.pairs.get(saved.object) ?? heldAt(saved, index);
    if (!top) return false;
    this.hasFoundAnything = true;
    const { id, fields } = models.objects[saved.object]!;
    // The place may hold another record for now, which must not get this one's edits.
    if (id !== undefined && id !== idOf(top) && fields.get('id')?.initial === undefined) {
      return false;
    }
    const isPatient = isYoung(top);
    const restoration = new Restoration(models, holder, this.progress, isPatient);
    try {
      restoration.run(top);
    } catch (error) {
      this.pending.delete(holder);
      this.hasDropped = true;
      this.details = this.details.filter(({ kind }) => kind !== 'text');
      warn(`The state of ${saved.label} no longer fits, and was dropped. ${messageOf(error)}`);
      return false;
    }
    if (!restoration.isWaiting) this.pending.delete(holder);
    if (restoration.losses.length) {
      warn(`A reload cannot keep these, which start afresh: ${restoration.losses.join(', ')}.`);
    }
    return isPatient && restoration.isWaiting;
  }
}
