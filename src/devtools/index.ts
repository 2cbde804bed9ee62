import { install } from './inspector.js';

export { highlightUpdates } from './highlight-updates.js';
export { renderStats, type RenderStats } from './inspector.js';
export { logRenders } from './log-renders.js';
export type { RenderReason } from './render-reason.js';
export { subscriptionCount } from './subscription-count.js';

install();
