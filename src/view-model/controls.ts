import { shared } from '../reactivity/basics/shared.js';

/** Says whether an object is one of those that something is about. */
export type Covers = (object: unknown) => boolean;

/** What view models ask of the controls that are bound through them. `bind` fills it in. */
export const controls = /* @__PURE__ */ shared<{
  /** Gives the models what has been typed and is still waiting. */
  commitDrafts?: (covers: Covers) => void;
  /** Drops drafts and bad text, and has the controls count as untouched. */
  startAfresh?: (covers: Covers) => void;
}>('bound controls', {});
