import { createHost, redisBus, type Host } from 'advanced-element/host';
import { reconcile } from 'advanced-element/view-model';
import KeyvRedis from '@keyv/redis';
import Keyv from 'keyv';
import { createClient } from 'redis';
import { ROOMS, type Database, type User } from './database.js';
import { Chat, Room } from './view-models.js';

/** With the address of a Redis, the host works together with those of other processes. */
export function createChatHost(db: Database, url: string | undefined): Host<User> {
  const host = createHost(
    {
      async chat(name: string) {
        if (!ROOMS.includes(name)) {
          throw Object.assign(new Error('There is no such room.'), { expose: true });
        }
        const room = await host.shared('room', name);
        return new Chat(room, host.present('room', name), async (author, text) => {
          db.addLine(name, author.name, text);
          await host.changed('room', name);
        });
      },
    },
    {
      identify: (user: User) => user.name,
      shared: { room: (name: string) => reconcile(new Room(), { name, lines: db.linesIn(name) }) },
      ...(url && {
        store: new Keyv(new KeyvRedis(url)),
        bus: redisBus(createClient({ url })),
      }),
      heartbeat: 3000,
    },
  );
  return host;
}
