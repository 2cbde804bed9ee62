import { showModel, type BoundControl } from './bound-controls.js';

/** Collects rendered HTML, and keeps a bound control back until it is whole and shows its model. */
export class HtmlBuffer {
  private ready = '';
  /** From the start of an unfinished control, or else the last few pieces, where one may start. */
  private open = '';
  private control: BoundControl | undefined;

  get length(): number {
    return this.ready.length;
  }

  write(html: string): void {
    if (!this.control) {
      // Data is escaped, so the last "<" is that of the last tag.
      const lastTag = html.lastIndexOf('<');
      if (lastTag < 0) this.open += html;
      else {
        this.ready += this.open + html.slice(0, lastTag);
        this.open = html.slice(lastTag);
      }
      return;
    }
    this.open += html;
    const { tag } = this.control;
    const mayEnd = html.includes(tag === 'input' ? '>' : '</');
    const finished = mayEnd ? showModel(this.open, this.control) : undefined;
    if (finished === undefined) return;
    this.control = undefined;
    this.open = '';
    this.write(finished);
  }

  /** Notes that the start tag being written belongs to a bound control. */
  bind(control: BoundControl): void {
    this.control = control;
  }

  /** Removes and gives what is finished. At the end, or before a wait, that is all but a control. */
  take(isPausing: boolean): string {
    const html = this.ready + (isPausing && !this.control ? this.open : '');
    if (isPausing && !this.control) this.open = '';
    this.ready = '';
    return html;
  }
}
