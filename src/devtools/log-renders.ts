import { observe } from './inspector.js';

/**
 * Logs every render of an advanced element, with its reasons, until the returned function is called.
 *
 * @example
 * const stop = logRenders();
 */
export const logRenders = (): (() => void) =>
  observe({
    rendered(element, { renders, lastDuration, reasons }) {
      const heading = `<${element.localName}> render ${renders}, ${lastDuration.toFixed(1)} ms:`;
      // The format string keeps a "%" in a user's path from being read as a directive.
      console.log('%s', [heading, ...reasons.map(({ message }) => message)].join('\n  '), element);
    },
  });
