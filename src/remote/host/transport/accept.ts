import type { Port } from '../../protocol.js';
import type { Peer } from '../connections/peer.js';
import type { Wire } from '../connections/wire.js';
import { randomText } from '../random-text.js';

let lock: Promise<string | undefined> | undefined;

/**
 * A page gets no event when its worker ends. So a worker takes a lock for life, and the page asks for
 * the same one. Gives nothing outside a browser's worker, and resolves with the lock's name if it has one.
 */
function holdLock(): Promise<string | undefined> | undefined {
  if (!('WorkerGlobalScope' in globalThis) || !globalThis.navigator?.locks) return undefined;
  return (lock ??= new Promise((resolve) => {
    const name = `advanced-element:${randomText(16)}`;
    const keep = (): Promise<never> => (resolve(name), new Promise(() => {}));
    navigator.locks.request(name, keep).catch(() => resolve(undefined));
  }));
}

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
    send({ text }): void {
      try {
        port.postMessage(text);
      } catch {
        // It is broken, and the others who get this message must not suffer for that.
        peer?.drop();
      }
    },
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
      if (peer || !data.startsWith('["hello"')) return peer?.receive(data);
      const locking = holdLock();
      if (!locking) return greet(data);
      // The page has to know of the lock before the worker can get busy.
      void locking.then((name) => {
        if (name) wire.send({ text: JSON.stringify(['lock', name, location.origin]) });
        if (!isStopped) greet(data);
      });
    },
    close(): void {
      stop();
      peer?.drop();
    },
  });
  function greet(hello: string): void {
    peer ??= createPeer(wire);
    peer?.receive(hello);
  }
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
