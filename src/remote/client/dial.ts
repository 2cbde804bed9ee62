import { SUBPROTOCOL, type NodeWorker, type Port } from '../protocol.js';

/** One attempt to reach the host, until it is lost or hung up. */
export interface Line {
  /** How many messages it sends in a second. More wait their turn. */
  pace: number;
  /** The parts of a long message that have come so far. */
  readonly pieces: string[];
  post(text: string, isUrgent?: boolean): void;
  /** With `isGentle`, what is waiting is sent first. */
  hangUp(isGentle: boolean): void;
}

/** What a line hears when its worker has ended, or its port has closed. */
export const GONE = '["bye","The worker or the port has closed."]';

/** Opens a line. `hear` gets each message's text, and is told `'["ready"]'` when the line can be used. */
export function dial(
  target: URL | Port | NodeWorker,
  hear: (text: string) => void,
  lose: () => void,
): Line {
  const socket = target instanceof URL && new WebSocket(target, SUBPROTOCOL);
  const endpoint = (socket || target) as Partial<Port & NodeWorker>;
  const send = (text: string): void => (socket ? socket.send(text) : endpoint.postMessage!(text));
  const waiting: string[] = [];
  let sent = 0;
  let isEnding = false;
  /** Present during a second in which something has been sent. */
  let timer: ReturnType<typeof setTimeout> | undefined;

  function drain(): void {
    for (const text of waiting.splice(0, line.pace - sent)) {
      sent++;
      timer ??= setTimeout(() => ((timer = undefined), (sent = 0), drain()), 1000);
      send(text);
    }
    if (!isEnding || waiting.length) return;
    clearTimeout(timer);
    if (socket) socket.close();
    else send('["bye"]');
  }

  const listeners = Object.entries({
    open: () => hear('["ready"]'),
    message(event: unknown) {
      const data = (event as MessageEvent<unknown> | null)?.data ?? event;
      // A port may carry other people's messages too.
      if (typeof data === 'string' && data.startsWith('["')) hear(data);
    },
    // A real port cannot open again. Something that only acts as one may.
    close: () => (target instanceof MessagePort ? hear(GONE) : lose()),
    exit: () => hear(GONE),
    // A socket's close follows. A worker goes on after an error, unless it never began.
    error: () => socket || hear('["error"]'),
  }) as [string, () => void][];
  for (const [type, listener] of listeners) {
    (endpoint.addEventListener ?? endpoint.on)!.call(endpoint, type, listener);
  }
  // Node's `ws` throws an error that nobody listens for.
  if (socket) socket.onerror = (): void => {};
  else endpoint.start?.();

  const line: Line = {
    pace: 1,
    pieces: [],
    post: (text, isUrgent) => (isUrgent ? send(text) : (waiting.push(text), drain())),
    hangUp(isGentle): void {
      for (const [type, listener] of listeners) {
        (endpoint.removeEventListener ?? endpoint.off)!.call(endpoint, type, listener);
      }
      isEnding = true;
      if (!isGentle) waiting.length = 0;
      drain();
    },
  };
  return line;
}
