import type { Port } from '../../protocol.js';
import type { Peer } from '../connections/peer.js';
import type { Wire } from '../connections/wire.js';
import { randomText } from '../random-text.js';

let lock: Promise<string> | undefined;

/**
 * A page gets no event when its worker ends. So a worker takes a lock for life, and the page asks for
 * the same one. Resolves with its name, unless there are no locks here.
 */
const holdLock = (): Promise<string> =>
  (lock ??= new Promise((resolve) => {
    const name = `advanced-element:${randomText(16)}`;
    const { locks } = (globalThis.navigator ?? {}) as Partial<Navigator>;
    locks?.request(name, () => (resolve(name), new Promise(() => {}))).catch(() => {});
  }));

/** Serves a client on a port, again each time that it says hello. Gives the function that stops listening. */
export function acceptPort(
  port: Port,
  createPeer: (wire: Wire) => Peer | undefined,
  onEnd: () => void,
): () => void {
  let peer: Peer | undefined;
  let isStopped = false;
  // A port does not say how much is unread, so only the heartbeat finds a client that has stopped.
  const wire: Wire = {
    buffered: 0,
    send: ({ text }) => port.postMessage(text),
    close(): void {
      peer = undefined;
      if (isStopped) stop();
    },
  };
  const listeners = Object.entries({
    message(event: object): void {
      const { data } = event as MessageEvent<unknown>;
      // It may carry other people's messages too.
      if (typeof data !== 'string') return;
      if (!peer && data.startsWith('["hello"')) {
        peer = createPeer(wire);
        if ((port as unknown) === globalThis) {
          void holdLock().then((name) => port.postMessage(JSON.stringify(['lock', name])));
        }
      }
      peer?.receive(data);
    },
    close(): void {
      stop();
      peer?.drop();
    },
  });
  /** A client that it has is heard until it is sent away. */
  function stop(): void {
    isStopped = true;
    if (peer) return;
    for (const [type, listener] of listeners) port.removeEventListener(type, listener);
    onEnd();
  }
  for (const [type, listener] of listeners) port.addEventListener(type, listener);
  port.start?.();
  // A worker misses what is posted before it listens.
  port.postMessage('["ready"]');
  return stop;
}
