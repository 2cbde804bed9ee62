/// <reference types="node" />
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';

/**
 * A stream that passes everything to and from a socket. `ws` marks the stream that it is given, and
 * throws at whoever comes second. If that is another listener, the throw would end the process. So
 * the socket stays unmarked, and is closed when somebody else writes to it.
 */
export function standInFor(socket: Socket, type: typeof Duplex, onIntruder: () => void): Duplex {
  const stream = new type();
  let written = socket.bytesWritten;
  function isOurs(): boolean {
    if (socket.bytesWritten === written) return true;
    if (!stream.destroyed) onIntruder();
    stream.destroy();
    return false;
  }

  stream._read = (): void => void socket.resume();
  stream._writev = (chunks, done): void => {
    if (!isOurs()) return;
    const data = Buffer.concat(chunks.map(({ chunk }) => chunk as Buffer));
    written += data.length;
    socket.write(data, done);
  };
  stream._final = (done): void => void socket.end(done);
  stream._destroy = (error, done): void => {
    socket.destroy();
    done(error);
  };
  socket.setTimeout(0).setNoDelay();
  socket.on('data', (data) => isOurs() && (stream.push(data) || socket.pause()));
  socket.on('end', () => stream.push(null));
  socket.on('close', () => isOurs() && stream.destroy());
  return stream;
}
