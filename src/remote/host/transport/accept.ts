import type { Port } from '../../protocol.js';
import type { Peer, Wire } from '../peer.js';

/** Serves a client on a port, again each time that it says hello. Gives the function that stops listening. */
export function acceptPort(
  port: Port,
  createPeer: (wire: Wire) => Peer,
  onEnd: () => void,
): () => void {
  let peer: Peer | undefined;
  // A port does not say how much is unread, so only the heartbeat finds a client that has stopped.
  const wire: Wire = {
    buffered: 0,
    send: ({ text }) => port.postMessage(text),
    close: () => (peer = undefined),
  };
  const listeners = Object.entries({
    message(event: object): void {
      const { data } = event as MessageEvent<unknown>;
      // It may carry other people's messages too.
      if (typeof data !== 'string') return;
      if (data.startsWith('["hello"')) peer ??= createPeer(wire);
      peer?.receive(data);
    },
    close(): void {
      stop();
      peer?.drop();
    },
  });
  function stop(): void {
    for (const [type, listener] of listeners) port.removeEventListener(type, listener);
    onEnd();
  }
  for (const [type, listener] of listeners) port.addEventListener(type, listener);
  port.start?.();
  // A worker misses what is posted before it listens.
  port.postMessage('["ready"]');
  return stop;
}
