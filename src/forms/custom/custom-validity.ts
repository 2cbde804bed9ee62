import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { hasMethod } from '../../reactivity/basics/value-kinds.js';
import { ownScope } from '../../scheduling/scope.js';
import { isFormAssociated, lightControlOf } from './traits.js';

type SetMessage = (message: string) => void;

/** The flags may be a `ValidityState`, whose own properties are none. */
function copyFlags(flags: ValidityStateFlags = {}): ValidityStateFlags {
  const copy: ValidityStateFlags = {};
  for (const name in flags) copy[name as 'badInput'] = flags[name as 'badInput'];
  return copy;
}

/** `setValidity` replaces everything, so the element's calls pass through here to be joined with ours. */
function shareValidity(internals: ElementInternals): SetMessage {
  const setValidity = internals.setValidity.bind(internals);
  let ownFlags = copyFlags(internals.validity);
  let ownMessage: string | undefined = internals.validationMessage;
  let ownAnchor: HTMLElement | undefined;
  let ours = '';
  const setMessage: SetMessage = (message) => {
    ours = message;
    setValidity(
      ours ? { ...ownFlags, customError: true } : ownFlags,
      // A disabled element does not give its message out, and an invalid one must have one.
      ours || ownMessage || ' ',
      ownAnchor?.isConnected ? ownAnchor : undefined,
    );
  };
  internals.setValidity = (flags, message, anchor): void => {
    setValidity(flags, message, anchor);
    [ownFlags, ownMessage, ownAnchor] = [copyFlags(flags), message, anchor];
    if (ours) setMessage(ours);
  };
  return setMessage;
}

const setters = new WeakMap<ElementInternals, SetMessage>();

/** How to give an element a validation message, if there is a way. */
export function customValidityOf(element: Element): SetMessage | undefined {
  if (hasMethod(element, 'setCustomValidity')) {
    return (message) => void element.setCustomValidity(message);
  }
  const internals = ownScope(element)?.internals;
  if (internals && isFormAssociated(element)) return getOrAdd(setters, internals, shareValidity);
  const inner = lightControlOf(element);
  return inner ? (message) => inner.setCustomValidity(message) : undefined;
}

/** The properties through which a control outside the platform's validation shows a message. */
interface OwnError {
  invalid?: unknown;
  errorMessage?: unknown;
}

/** What each such control had in them before it was given our message, and that message. */
const displaced = new WeakMap<Element, { readonly before: OwnError; message: string }>();

/** Has such a control show a message. With none, it gets back what it had. */
export function showOwnError(element: Element & OwnError, message: string | undefined): void {
  const hasProperties = 'errorMessage' in element && 'invalid' in element;
  if (!hasProperties || hasMethod(element, 'setCustomValidity')) return;
  const { invalid, errorMessage } = element;
  const last = displaced.get(element);
  // The application may have given it another message since.
  const before = last && last.message === errorMessage ? last.before : { invalid, errorMessage };
  if (message) displaced.set(element, { before, message });
  else displaced.delete(element);
  Object.assign(element, message ? { invalid: true, errorMessage: message } : before);
}
