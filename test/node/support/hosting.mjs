import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect as connectTcp, createServer as createTcpServer } from 'node:net';
import { setImmediate as turn, setTimeout as pause } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { createHost } from 'advanced-element/host';
import { connect } from 'advanced-element/remote';

globalThis.WebSocket = WebSocket;

export async function until(condition) {
  for (const deadline = Date.now() + 15_000; !(await condition()); await pause(2)) {
    if (Date.now() > deadline) throw new Error(`Timed out: ${condition}`);
  }
}

/** A port whose messages wait until they are delivered, and which can be cut. */
export class Line extends EventTarget {
  /** What is on its way, and all that there has been. */
  up = [];
  down = [];
  log = [];

  constructor(host, context, isAutomatic = true) {
    super();
    Object.assign(this, { context, isAutomatic });
    this.plugInto(host);
  }

  postMessage(text) {
    this.carry(this.up, text);
  }

  carry(queue, text) {
    queue.push(text);
    this.log.push([queue === this.up ? 'client' : 'host', text]);
    if (this.isAutomatic) void turn().then(() => this.deliver(queue));
  }

  deliver(queue, count = Infinity) {
    const target = queue === this.up ? this.far : this;
    while (queue.length && count--) {
      target.dispatchEvent(new MessageEvent('message', { data: queue.shift() }));
    }
  }

  plugInto(host) {
    const far = (this.far = new EventTarget());
    far.postMessage = (text) => far === this.far && this.carry(this.down, text);
    (this.host = host).accept(far, this.context);
  }

  /** Loses what is on its way. A host that is not told finds out no sooner than a dead one would. */
  cut(host = this.host, isHostTold = true) {
    if (isHostTold) this.far.dispatchEvent(new Event('close'));
    this.dispatchEvent(new Event('close'));
    this.up.length = this.down.length = 0;
    this.plugInto(host);
  }

  /** The text of what the host has sent. */
  get heard() {
    return this.log.flatMap(([side, text]) => (side === 'host' ? text : [])).join('\n');
  }
}

/** Makes a line's client act as one that knows none of the protocol's optional parts. */
export class OldLine extends Line {
  carry(queue, text) {
    const message = JSON.parse(text);
    if (message[0] === 'hello') message.length = 2;
    // These are the notes that have no effect.
    if (message[0] === 'state') message[5] = { revision: Number.MAX_SAFE_INTEGER };
    super.carry(queue, JSON.stringify(message));
  }
}

/** A host that is closed after the test. Its errors are collected. */
export function hostOf(t, factories, options) {
  const errors = [];
  const host = createHost(factories, {
    onError: ({ message }) => errors.push(message),
    ...options,
  });
  t.after(() => host.close());
  return Object.assign(host, { errors });
}

/** A connection that is closed after the test. Its errors are collected. */
export function clientOf(t, target) {
  const errors = [];
  const connection = connect(target, { onError: ({ message }) => errors.push(message) });
  t.after(() => connection.close());
  return Object.assign(connection, { errors });
}

/** Opens one view model through a line. */
export async function mirrored(t, model, options) {
  const host = hostOf(t, { model: () => model }, options);
  const line = new Line(host);
  const connection = clientOf(t, line);
  return { host, line, connection, model, mirror: await connection.open('model') };
}

/** Resolves when the host has answered all that has been asked, and has then been left in peace. */
export async function answered(line) {
  const isAnswered = () => {
    const messages = line.log.map(([, text]) => JSON.parse(text));
    const last = messages.findLastIndex(([type]) => /^(open|assign|call)$/.test(type));
    const serial = messages[last][0] === 'open' ? 0 : messages[last][2];
    return messages
      .slice(last)
      .some(([type, , one]) =>
        type === 'state' ? !serial : /done|failed/.test(type) && one === serial,
      );
  };
  await quiet();
  await until(isAnswered);
  await quiet();
}

/** Cuts a line, leads it to a host, and waits until its client has caught up. */
export async function moveTo(line, host, isHostTold = true) {
  const { length } = line.log;
  line.cut(host, isHostTold);
  await until(() => line.log.slice(length).some(([, text]) => text.startsWith('["open"')));
  await answered(line);
}

/** Lets all that is under way on automatic lines arrive. */
export async function quiet() {
  for (let count = 0; count < 8; count++) await turn();
}

/** Serves a host on a free port of this machine, and gives the port. */
export async function listen(t, host, options) {
  const server = createServer();
  host.attach(server, options);
  t.after(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** Stands between clients and a port: a load balancer, or a slow network. `route` may be changed. */
export async function relay(t, route) {
  const sockets = new Set();
  const server = createTcpServer((near) => {
    const far = connectTcp(route.port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from.on(
        'data',
        (data) => route.isSilent || setTimeout(() => to.write(data), route.delay ?? 0),
      );
      from.on('error', () => {}).on('close', () => route.isSilent || to.destroy());
    }
  });
  t.after(() => (server.close(), sockets.forEach((socket) => socket.destroy())));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `ws://127.0.0.1:${server.address().port}/`;
}

/** A bus in memory. While `isDown`, it refuses to publish. `gap()` tells the listeners that they may have missed something. */
export function memoryBus() {
  const listeners = new Set();
  return {
    listeners,
    isDown: false,
    isDropping: false,
    async publish(topic, text) {
      if (this.isDown) throw new Error('Down');
      if (this.isDropping) return;
      await turn();
      for (const one of [...listeners]) if (one.topic === topic) one.listener(text);
    },
    subscribe(topic, listener, signal) {
      const one = { topic, listener };
      listeners.add(one);
      signal.addEventListener('abort', () => listeners.delete(one));
    },
    gap: () => [...listeners].forEach(({ listener }) => listener()),
  };
}

/** A store in memory. */
export function memoryStore() {
  const entries = new Map();
  return {
    entries,
    get: async (key) => entries.get(key),
    set: async (key, text) => void entries.set(key, text),
    delete: async (key) => entries.delete(key),
  };
}
