import { parse, stringify } from 'devalue';
import { messageOf } from '../../reactivity/basics/value-kinds.js';
import type { SavedPage } from './recovery.js';
import { warn } from './warn.js';

/** The frames of a tab share its storage, so each address has a key of its own. */
const keyOfPage = (): string => `advanced-element:hot-reload:${location.href}`;

/** Stores a page, or else the reason why that cannot be done. */
export function store(getPage: () => SavedPage): void {
  try {
    sessionStorage.setItem(keyOfPage(), stringify(getPage()));
  } catch (error) {
    sessionStorage.setItem(keyOfPage(), stringify(messageOf(error)));
  }
}

/** What the last page has stored. It is read once, so that a reload by hand starts afresh. */
export function takeStored(): SavedPage | undefined {
  let stored: SavedPage | string | undefined;
  try {
    const text = sessionStorage.getItem(keyOfPage());
    sessionStorage.removeItem(keyOfPage());
    if (text !== null) stored = parse(text) as SavedPage | string;
  } catch (error) {
    stored = messageOf(error);
  }
  if (typeof stored !== 'string') return stored;
  warn(`The page's state could not be kept through the reload. ${stored}`);
  return undefined;
}
