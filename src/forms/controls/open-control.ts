import type { Control, Field } from './control.js';

/** Whether `open` stands for a popover's state, for which the platform has no property. */
export const isPopover = (element: Element): boolean =>
  element.hasAttribute('popover') && (element.localName === 'dialog' || !('open' in element));

/** The dialogs that were modal when they were last seen open. */
const modals = new WeakSet<Element>();

function isOpen({ element }: Field): boolean {
  if (!element.open) return isPopover(element) && element.matches(':popover-open');
  if (element.matches(':modal')) modals.add(element);
  return true;
}

function openDialog(dialog: HTMLDialogElement, isModal: boolean): void {
  if (!isModal) dialog.open = true;
  else if (dialog.isConnected && !dialog.matches(':modal')) {
    // One that has been moved, or served, is open and not modal.
    dialog.open = false;
    dialog.showModal();
  }
}

/** Whether a details, a dialog or a popover is open. */
export const openControl: Control<boolean> = {
  view: isOpen,

  toView: ({ converter, hasOwnConverter }, model) =>
    !!(hasOwnConverter ? converter.toView(model) : model),

  isSame: Object.is,

  write(field, open) {
    const { element, options } = field;
    const isDialog = element instanceof HTMLDialogElement;
    if (isPopover(element) && !element.open && !options.modal) {
      if (element.isConnected && open !== isOpen(field)) element.togglePopover(open);
    } else if (isDialog && open) openDialog(element, options.modal ?? modals.has(element));
    // Taking the attribute away would hide a modal dialog, and leave the page inert.
    else if (isDialog) element.close();
    else if (element.open !== open) element.open = open;
  },

  read: (field) =>
    field.hasOwnConverter ? field.converter.fromView(isOpen(field)) : isOpen(field),
};
