import type { ControlNote } from '../hydration/page-format.js';
import { isFalseAttribute } from './controls/boolean-properties.js';
import { needsContent, noteToHtml, showValue, type ServedValue } from './controls/show-value.js';
import { hasAttribute, startTagOf } from './controls/start-tag.js';

/** Lit writes each of its markers as a piece of its own, and never inside a tag. */
const isMarker = (piece: string): boolean =>
  (piece.startsWith('<!--lit-') || piece === '<!--/lit-part-->') && piece.endsWith('-->');

/** Collects rendered HTML, and keeps a bound control back until it is whole and shows its value. */
export class HtmlBuffer {
  private ready = '';
  /** What has come since the last marker. An element with bindings comes right after one. */
  private open = '';
  /** Whether `open` begins with a details that has bindings. */
  private isDetails = false;
  private followsNodeMarker = false;
  /** The values for the control with which `open` begins. */
  private values: ServedValue[] = [];
  /** A select or a textarea whose end tag has yet to come, and all since its start. */
  private held: { readonly value: ServedValue; readonly end: RegExp; html: string } | undefined;

  get length(): number {
    return this.ready.length;
  }

  /** Whether it is inside a control whose content it needs. */
  get isHolding(): boolean {
    return !!this.held || this.values.length > 0;
  }

  write(html: string): void {
    if (isMarker(html) && this.close()) {
      if (this.held) this.held.html += html;
      else this.ready += html;
      this.followsNodeMarker = html[8] === 'n';
    } else if (!isFalseAttribute(html)) {
      if (this.followsNodeMarker) this.isDetails = /^<details\s/i.test(html);
      this.followsNodeMarker = false;
      this.open += html;
    }
  }

  /** Notes that the start tag being written belongs to a control with a value to show. */
  show(value: ServedValue): void {
    this.values.push(value);
  }

  /** Removes and gives what is finished. Before a wait, that is all but an unfinished control. */
  take(moment: 'chunk' | 'wait' | 'end'): string {
    if (moment !== 'chunk') this.close();
    if (moment === 'end' && this.isHolding) {
      throw new Error(`A bound <${(this.held?.value ?? this.values[0]!).tag}> has no end tag.`);
    }
    const html = this.ready;
    this.ready = '';
    return html;
  }

  /** Moves what is open on, unless it ends inside a control's start tag. */
  private close(): boolean {
    let html = this.open;
    if (this.values.length || this.isDetails) {
      if (!startTagOf(html)) return false;
      html = this.showValues(html);
    }
    this.open = '';
    const { held } = this;
    if (held) {
      held.html += html;
      const note: ControlNote = {};
      const whole = held.end.test(html) && showValue(held.html, held.value, note);
      if (!whole) return true;
      html = noteToHtml(note) + whole;
      this.held = undefined;
    }
    this.ready += html;
    return true;
  }

  private showValues(html: string): string {
    const note: ControlNote = {};
    for (const value of this.values.splice(0)) {
      const shown = showValue(html, value, note);
      if (shown !== undefined) html = shown;
      else if (needsContent(value)) {
        this.held = { value, end: new RegExp(`</${value.tag}`, 'i'), html: '' };
      }
    }
    if (this.isDetails) note.open = hasAttribute(startTagOf(html)!, 'open');
    this.isDetails = false;
    return noteToHtml(note) + html;
  }
}
