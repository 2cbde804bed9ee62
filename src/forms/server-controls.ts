import { shared } from '../reactivity/basics/shared.js';
import type { Settings } from './controls/bound-field.js';

/** What `bind` leaves to the server and hydration entries, so that other users do not ship it. */
export const serverControls = shared<{
  /** Writes the model into a native control's HTML. Returns whether it was one. */
  show?: (tag: string, property: string, model: unknown, settings: Settings) => boolean;
  /** Whether the user has changed a control since the server rendered it. */
  isEdited?: (element: Element, property: string) => boolean;
}>('controls', {});
