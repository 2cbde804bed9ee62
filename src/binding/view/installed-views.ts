import type { createElementView } from './element-view.js';

/** Filled by the first `from`, so that an application that has none does not ship views. */
export const installedViews: { create?: typeof createElementView } = {};
