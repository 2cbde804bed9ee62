/** Tells the developer of state that a reload has not kept. */
export const warn = (message: string): void => console.warn('%s', `[advanced-element] ${message}`);
