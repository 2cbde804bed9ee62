import { isObject } from '../../reactivity/basics/value-kinds.js';
import { unwrap } from '../../reactivity/cells.js';
import { track } from '../../reactivity/tracking.js';
import { parsePath, readPath } from '../paths/path.js';
import { badTextOf } from './bad-text.js';
import { progressCell } from './due-messages.js';
import { messagesAbout } from './field-messages.js';

/** The message of a validation that is to be shown beside a property now. The reads are tracked. */
export function dueMessage(
  validation: object,
  owner: object,
  key: string,
  isSubmitted: () => unknown,
): string | undefined {
  const badText = [...badTextOf(owner)].find(([text, path]) => path === key && text.isCurrent());
  const messages = messagesAbout(owner, key).filter((one) => one.validation === validation);
  if (!badText && !messages.length) return undefined;
  const progress = progressCell(owner, key);
  track(progress);
  const isMet = progress.version === 'met';
  const isDue = isMet || (!progress.version && isSubmitted());
  if (isDue && badText) return badText[0].message;
  const due = messages.filter(({ isFromServer }) => isDue || isFromServer);
  // A control that holds a whole list stands for its members too.
  return (due.find(({ isExact }) => isExact) ?? (isMet ? due[0] : undefined))?.text;
}

/** Makes the `message` of a validation, from a function that takes the end of the path. */
export const messageReader =
  (read: (owner: object, key: string) => unknown) =>
  (source: unknown, path: string): unknown => {
    const segments = path === '' ? [''] : parsePath(path);
    const owner = unwrap(readPath(source, segments.slice(0, -1)));
    return isObject(owner) ? read(owner, segments.at(-1)!) : undefined;
  };
