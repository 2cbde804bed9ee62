/** What a click passed through before it reached an element. */
function pathBelow(event: Event, element: Element): EventTarget[] {
  const path = event.composedPath();
  return path.slice(0, path.indexOf(element));
}

const isControl = (target: EventTarget): boolean =>
  target instanceof Element &&
  Element.prototype.matches.call(target, 'input, select, textarea, label, summary');

/** Whether a click's default action belongs to a control inside an element, such as a row's checkbox. */
export const isForInnerControl = (event: Event, element: Element): boolean =>
  pathBelow(event, element).some(isControl);

/** Whether a label inside an element is about to click its control, which the element will hear too. */
export function isRepeatedByLabel(event: Event, element: Element): boolean {
  const path = pathBelow(event, element);
  const control = path.find((target) => target instanceof HTMLLabelElement)?.control;
  return (
    !!control &&
    !event.defaultPrevented &&
    !path.includes(control) &&
    !control.matches(':disabled') &&
    element.contains(control)
  );
}
