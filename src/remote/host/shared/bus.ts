/** Carries text between the processes that serve one application. */
export interface Bus {
  /** Sends text to the listeners of a topic, in every process. It may return a promise. */
  publish(topic: string, text: string): unknown;
  /**
   * Calls the listener with each text until the signal aborts, and with no text after a gap in which
   * some may have been missed. It may return a promise, which resolves once it is listening.
   */
  subscribe(topic: string, listener: (text?: string) => void, signal: AbortSignal): unknown;
}

/** How long, in milliseconds, anything waits for a bus that does not answer. */
export const PATIENCE = 2000;
