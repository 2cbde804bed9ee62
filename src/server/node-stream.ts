/// <reference types="node" preserve="true" />
import type { Readable } from 'node:stream';
import { soon } from '../reactivity/basics/timers.js';

/** A chunk for a web stream: bytes to a `Response`, and its text to a `TextEncoderStream`. */
function toBytes(text: string): Uint8Array {
  return Object.defineProperty(new TextEncoder().encode(text), 'toString', { value: () => text });
}

/**
 * A Node stream of strings. `Readable.toWeb` hands chunks on as they are, to a queue that throws
 * unless they are bytes. It is known by asking for the stream's mode just before it listens.
 */
export function toNodeStream(
  chunks: AsyncIterator<string>,
  end: (reason?: unknown) => void,
): Readable {
  // An import would keep this entry out of workers.
  const streams = globalThis.process?.getBuiltinModule?.('node:stream');
  if (!streams) throw new Error("renderToStream() needs Node's streams. Use renderToResponse().");
  const stream = new streams.Readable({
    encoding: 'utf8',
    read(): void {
      chunks.next().then(
        ({ done, value }) => this.push(done ? null : value),
        (error: Error) => this.destroy(error),
      );
    },
    destroy(error, done): void {
      end(error ?? undefined);
      done(error);
    },
  });
  const on = stream.on.bind(stream);
  let isAdapting = false;
  return Object.defineProperties(stream, {
    readableObjectMode: {
      get(): boolean {
        isAdapting = true;
        soon(() => (isAdapting = false));
        return false;
      },
    },
    on: {
      configurable: true,
      writable: true,
      value(type: string, listener: (value: unknown) => void): Readable {
        if (type !== 'data' || !isAdapting || !stream.isPaused()) return on(type, listener);
        // Its queue also throws at a chunk that comes after the reader has left.
        return on(type, (text: string) => stream.destroyed || listener(toBytes(text)));
      },
    },
  });
}
