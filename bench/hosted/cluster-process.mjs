// One of two servers that share a Redis and a database, or the process of their clients.
import { once } from 'node:events';
import { createServer } from 'node:http';
import KeyvRedis from '@keyv/redis';
import Keyv from 'keyv';
import Sqlite from 'libsql';
import { createClient } from 'redis';
import { WebSocketServer } from 'ws';
import { createHost, redisBus } from 'advanced-element/host';
import { makeReactive, ObservableCollection } from 'advanced-element/view-model';
import { bareClient, ourClient } from './subjects.mjs';
import { ARRIVAL_TASKS, hear, now, obey } from './tasks.mjs';

const ROWS = 200;
const isOurs = process.argv[2] === 'advanced';
let loads = 0;
let announce;
let db;

class Line {
  constructor({ id, author, text }) {
    Object.assign(this, { id, author, text });
    makeReactive(this);
  }
}

/** Each client has a view model of its own, with a draft, that leads to the room. */
class Chat {
  static writable = ['draft'];
  draft = '';
  constructor(room) {
    this.room = room;
    makeReactive(this);
  }
}

function serveOurs(server, url) {
  const latest = db.prepare(`SELECT * FROM lines ORDER BY id DESC LIMIT ${ROWS}`);
  function room() {
    loads++;
    return makeReactive({
      lines: new ObservableCollection(
        latest
          .all()
          .reverse()
          .map((row) => new Line(row)),
      ),
    });
  }
  const host = createHost(
    { chat: async () => new Chat(await host.shared('room')) },
    {
      shared: { room },
      store: new Keyv(new KeyvRedis(url)),
      bus: redisBus(createClient({ url })),
      heartbeat: 600_000,
    },
  );
  let users = 0;
  host.attach(server, { authorize: () => `${process.pid}-${users++}` });
  return () => host.changed('room');
}

/** The row itself goes over Redis, so this one reads no database. */
async function serveBare(server, url) {
  const { clients } = new WebSocketServer({ server }).on('connection', (socket) =>
    socket.send('[]'),
  );
  const [publisher, subscriber] = await Promise.all(
    [0, 1].map(() => createClient({ url }).connect()),
  );
  await subscriber.subscribe('rows', (text) => {
    const bytes = Buffer.from(text);
    for (const socket of clients) socket.send(bytes, { binary: false });
  });
  return (row) => publisher.publish('rows', JSON.stringify(row));
}

function insert(text) {
  const { lastInsertRowid } = db
    .prepare('INSERT INTO lines (author, text) VALUES (?, ?)')
    .run(['Ann', text]);
  return { id: Number(lastInsertRowid), author: 'Ann', text };
}

obey({
  async serve(url, file, isFirst) {
    db = new Sqlite(file);
    db.exec('PRAGMA busy_timeout = 5000; PRAGMA synchronous = OFF');
    if (isFirst) {
      db.exec('CREATE TABLE lines (id INTEGER PRIMARY KEY, author TEXT, text TEXT)');
      for (let count = 0; count < ROWS; count++) insert(`Line ${count} of the conversation so far`);
    }
    const server = createServer();
    announce = await (isOurs ? serveOurs : serveBare)(server, url);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `ws://127.0.0.1:${server.address().port}/`;
  },
  /** The clock starts when the row is in the database. */
  add(text) {
    const row = insert(text);
    const time = now();
    void announce(row);
    return time;
  },
  loads: () => loads,
  async listen(url, count) {
    while (count--) {
      (await (isOurs ? ourClient(url, 'chat') : bareClient(url, ''))).on('message', hear);
    }
  },
  ...ARRIVAL_TASKS,
});
