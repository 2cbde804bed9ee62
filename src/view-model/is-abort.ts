/** Whether an error only says that a signal has aborted. */
export const isAbort = (error: unknown, signal: AbortSignal): boolean =>
  signal.aborted &&
  (error === signal.reason || (error as Error | undefined)?.name === 'AbortError');
