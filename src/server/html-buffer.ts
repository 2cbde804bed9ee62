import { showModel, type BoundControl } from './bound-controls.js';

/** Lit writes each of its markers as a piece of its own, and never inside a tag. */
const MARKER = /^<!--\/?lit-(?:node|part)[^>]*-->$/;

/** Collects rendered HTML, and keeps a bound control back until it is whole and shows its model. */
export class HtmlBuffer {
  private ready = '';
  /** What has come since the last marker. An element with bindings comes right after one. */
  private open = '';
  /** The bindings of the control with which `open` begins. */
  private bindings: BoundControl[] = [];

  get length(): number {
    return this.ready.length;
  }

  write(html: string): void {
    if (MARKER.test(html) && this.close()) this.ready += html;
    else this.open += html;
  }

  /** Notes that the start tag being written belongs to a bound control. */
  bind(binding: BoundControl): void {
    this.bindings.push(binding);
  }

  /** Removes and gives what is finished. Before a wait, that is all but an unfinished control. */
  take(moment: 'chunk' | 'wait' | 'end'): string {
    if (moment !== 'chunk' && !this.close() && moment === 'end') {
      throw new Error(`A bound <${this.bindings[0]!.tag}> has no end tag.`);
    }
    const html = this.ready;
    this.ready = '';
    return html;
  }

  /** Moves what is open to what is ready, unless it is an unfinished control. */
  private close(): boolean {
    let html: string | undefined = this.open;
    for (const binding of this.bindings) html &&= showModel(html, binding);
    if (html === undefined) return false;
    this.ready += html;
    this.open = '';
    this.bindings.length = 0;
    return true;
  }
}
