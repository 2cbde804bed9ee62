import type { Settings } from './bind-directive.js';

/** What `bind` leaves to the server and hydration entries, so that other users do not ship it. */
export const serverControls: {
  /** The value to give a bound property on the server. */
  render?: (tag: string, property: string, model: unknown, settings: Settings) => unknown;
  /** Whether the user has changed a control since the server rendered it. */
  isEdited?: (element: Element) => boolean;
} = {};
