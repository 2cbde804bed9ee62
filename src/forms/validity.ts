import { hasMethod, isObject } from '../reactivity/basics/value-kinds.js';
import { holdNotifications } from '../reactivity/notifications.js';
import { fileBadText } from '../view-model/validation/bad-text.js';
import { fieldMessage } from '../view-model/validation/field-messages.js';
import { ancestorsOf } from './ancestors.js';
import type { ControlElement } from './controls/control.js';
import { customValidityOf, showOwnError } from './custom/custom-validity.js';
import { hasRendered, isForeign, isFormAssociated, validityOf } from './custom/traits.js';
import type { ModelReading } from './model-reading.js';

/** Why what a control holds could not be given to the model. */
interface Refusal {
  /** `''` if the browser says why. */
  readonly message: string;
  readonly isCurrent: () => boolean;
}

/** Whether the user cannot change a control. The platform does not validate such a one. */
export const isBarred = (element: Element): boolean =>
  element.matches(':disabled, [disabled], [readonly]');

/** Tells the platform and the view model of a control's problem. Touches nothing that it did not set. */
export class Validity {
  /** Whether the user has had to do with the control. Until then, screen readers hear nothing. */
  isTouched = false;
  private refusal: Refusal | undefined;
  /** Where the control is bound, while it is connected. */
  private reading: ModelReading | undefined;
  private withdraw: (() => void) | undefined;
  private observer: MutationObserver | undefined;
  private problem: string | undefined;
  /** The message that the control has been given. */
  private message = '';
  private isMarked = false;

  constructor(private readonly element: ControlElement) {
    // Asking now means that the element's own first word on its validity is heard.
    customValidityOf(element);
  }

  get isRefused(): boolean {
    return !!this.refusal;
  }

  get hasBadInput(): boolean {
    return this.refusal?.message === '';
  }

  /** Notes that the control holds bad text, which counts until the model is given another value. */
  refuse(message: string, isCurrent: () => boolean): void {
    this.refusal = { message, isCurrent };
    this.file();
  }

  accept(): void {
    if (!this.refusal) return;
    this.refusal = undefined;
    this.file();
  }

  /** Shows the refusal, or else what a validation says of the model. With no reading, shows nothing. */
  show(reading: ModelReading | undefined): void {
    const { element, refusal } = this;
    const isMoving = !reading !== !this.reading;
    this.reading = reading;
    if (isMoving && refusal) this.file();
    const first = isObject(reading?.owner) ? fieldMessage(reading.owner, reading.key) : undefined;
    const problem = (this.problem = reading && (refusal?.message ?? first?.text));
    this.setMessage(problem ?? '');
    const isMarked = (this.isTouched || !!first?.isFromServer) && problem !== undefined;
    if (isMarked || this.isMarked) showOwnError(element, isMarked ? problem : undefined);
    if (isMarked === this.isMarked) return;
    this.isMarked = isMarked;
    if (isMarked) element.setAttribute('aria-invalid', 'true');
    else element.removeAttribute('aria-invalid');
  }

  /** If its form does not know of the control's validity, says whether it is valid, and if not, shows that. */
  reportIfUnknown(): boolean {
    const { element, problem } = this;
    const isKnown = isFormAssociated(element) && customValidityOf(element);
    if (problem === undefined || !isForeign(element) || isKnown || isBarred(element)) return true;
    element.focus();
    if (hasMethod(element, 'setCustomValidity')) element.reportValidity?.();
    return false;
  }

  private setMessage(message: string): void {
    const { element } = this;
    // Another library's control may drop the message, as when it is reset or disabled.
    const isLost = message && isForeign(element) && validityOf(element)?.customError === false;
    if (message === this.message && !isLost) return;
    const set = (hasRendered(element) || !isForeign(element)) && customValidityOf(element);
    if (!set) return;
    set(message);
    this.message = message;
  }

  private file(): void {
    const { refusal, reading, element } = this;
    this.observer?.disconnect();
    if (refusal && reading) {
      this.observer ??= new MutationObserver(() => this.file());
      for (const node of ancestorsOf(element)) {
        if (node !== element && !(node instanceof HTMLFieldSetElement)) continue;
        this.observer.observe(node, { attributeFilter: ['disabled', 'readonly'] });
      }
    }
    holdNotifications(() => {
      this.withdraw?.();
      this.withdraw =
        refusal && reading && !isBarred(element)
          ? fileBadText(reading.links, reading.path, {
              message: refusal.message || element.validationMessage || 'Enter a valid value.',
              isCurrent: refusal.isCurrent,
            })
          : undefined;
    });
  }
}
