/** Whether a control holds something other than what its HTML says. */
export function isEdited(element: Element): boolean {
  if (element instanceof HTMLSelectElement) {
    const options = [...element.options];
    // With no option marked, the browser has picked the first by itself.
    const isUnmarked = !element.multiple && !options.some((option) => option.defaultSelected);
    return isUnmarked
      ? element.selectedIndex > options.findIndex((option) => !option.disabled)
      : options.some((option) => option.selected !== option.defaultSelected);
  }
  if (element instanceof HTMLInputElement) {
    if (element.type === 'radio') return element.checked && !element.defaultChecked;
    if (element.type === 'checkbox') return element.checked !== element.defaultChecked;
  } else if (!(element instanceof HTMLTextAreaElement)) {
    return false;
  }
  // A control tidies its value, so the HTML's is compared once it has been tidied too.
  const untouched = element.cloneNode() as HTMLInputElement;
  untouched.value = element.defaultValue;
  return untouched.value !== element.value;
}
