import type { ControlElement } from './controls/control.js';

/** Passes a control's problem on to the platform, and touches nothing that it did not set. */
export class Validity {
  /** Whether the user has had to do with the control. Until then, screen readers hear nothing. */
  isTouched = false;
  private message = '';
  private isMarked = false;

  constructor(private readonly element: ControlElement) {}

  /** `problem` is a message, or `''` for one that the browser has worded itself. */
  show(problem: string | undefined): void {
    const { element } = this;
    const message = problem ?? '';
    if (message !== this.message) element.setCustomValidity?.((this.message = message));
    const isMarked = this.isTouched && problem !== undefined;
    if (isMarked === this.isMarked) return;
    this.isMarked = isMarked;
    if (isMarked) element.setAttribute('aria-invalid', 'true');
    else element.removeAttribute('aria-invalid');
  }
}
