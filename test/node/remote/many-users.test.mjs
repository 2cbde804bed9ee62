import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { createHost } from 'advanced-element/host';
import { connect } from 'advanced-element/remote';
import {
  command,
  makeReactive,
  ObservableCollection,
  reconcile,
} from 'advanced-element/view-model';
import { Line } from '../support/hosting.mjs';

const USERS = ['ann', 'bob', 'cy'];
const ROOMS = ['red', 'blue'];
const HEARTBEAT = 1000;

class Post {
  id = 0;
  author = '';
  text = '';
  constructor() {
    makeReactive(this);
  }
}

class Room {
  static types = { posts: Post };
  id = '';
  posts = new ObservableCollection();
  constructor() {
    makeReactive(this);
  }
}

/** Every private text names the user who typed it, so one that strays shows. */
class Chat {
  static writable = ['draft'];
  draft = '';
  picked = null;
  constructor({ db, host }, user, room) {
    Object.assign(this, {
      me: `private:${user.id}`,
      role: user.role,
      room,
      people: host.present('room', room.id),
    });
    const edit = (change) => async (argument, _, caller) => {
      change(argument, caller);
      await host.changed('room', this.room.id);
    };
    const options = { concurrency: 'queue' };
    this.say = command(
      edit((text, { id }) => db.add(this.room.id, id, text)),
      options,
    );
    this.remove = command(
      edit((post, caller) => db.remove(post?.id, caller)),
      { ...options, canExecute: () => this.role === 'admin' },
    );
    this.pick = command((post) => void (this.picked = post), options);
    this.enter = command(async (id) => {
      Object.assign(this, {
        room: await host.shared('room', id),
        people: host.present('room', id),
        picked: null,
      });
    }, options);
    makeReactive(this);
  }
  get mine() {
    return this.room.posts.filter(({ author }) => this.me.endsWith(author));
  }
}

/** Two hosts with one database, store and bus, all of which can fail, and three pages. */
class World {
  posts = ROOMS.flatMap((room, at) =>
    Array.from({ length: 17 }, (_, n) => ({
      room,
      id: 100 * at + n,
      author: 'ann',
      text: `ann ${room}${n}`,
    })),
  );
  roles = { ann: 'admin', bob: 'admin', cy: 'guest' };
  entries = new Map();
  listeners = new Set();
  /** How many of the next uses of each part fail. */
  faults = { set: 0, get: 0, publish: 0, drop: 0, load: 0, factory: 0 };
  wrongs = [];
  everyHost = [];
  counter = 1000;

  constructor(tick) {
    this.tick = tick;
    this.hosts = [this.startHost(), this.startHost()];
    this.pages = USERS.map((user, index) => this.startPage(user, index % 2));
  }

  fails(part) {
    return this.faults[part] > 0 && this.faults[part]--;
  }

  startHost() {
    const process = { isDead: false };
    /** A process that is dead reaches nothing. */
    const use =
      (part, act) =>
      async (...args) => {
        await null;
        if (process.isDead || this.fails(part)) throw new Error(`The ${part} fails`);
        return act(...args);
      };
    const db = {
      add: (room, author, text) =>
        process.isDead || this.posts.push({ room, id: this.counter++, author, text }),
      remove: (id, caller) => {
        if (caller.role !== 'admin' && caller.id !== this.beingDemoted) {
          this.wrongs.push('A guest has removed a post');
        }
        const post = this.posts.find((one) => one.id === id);
        if (post && !process.isDead) post.isRemoved = true;
      },
    };
    const publish = (topic, text) => {
      const targets = [...this.listeners].filter(
        (one) => one.topic === topic && !one.process.isDead,
      );
      const isDropped = this.fails('drop');
      for (const { listener } of targets) {
        setTimeout(() => listener(isDropped ? undefined : text), isDropped ? 300 : 10);
      }
    };
    const host = createHost(
      {
        chat: use(
          'factory',
          async (id, user) => new Chat({ db, host }, user, await host.shared('room', id)),
        ),
      },
      {
        identify: async ({ id }) => id,
        shared: {
          room: use('load', (id) => reconcile(new Room(), { id, posts: this.postsIn(id) })),
        },
        store: {
          get: use('get', (key) => this.entries.get(key)),
          set: use('set', (key, text) => void this.entries.set(key, text)),
          delete: use('set', (key) => this.entries.delete(key)),
        },
        bus: {
          publish: use('publish', publish),
          subscribe: (topic, listener, signal) => {
            const one = { topic, listener, process };
            this.listeners.add(one);
            signal.addEventListener('abort', () => this.listeners.delete(one));
          },
        },
        heartbeat: HEARTBEAT,
        onError: ({ message }) =>
          /The \w+ fails/.test(message) ||
          /another context/.test(message) ||
          this.wrongs.push(message),
      },
    );
    this.everyHost.push(host);
    return Object.assign(host, { process });
  }

  postsIn(room) {
    return this.posts
      .filter((post) => post.room === room && !post.isRemoved)
      .map(({ id, author, text }) => ({ id, author, text }));
  }

  startPage(user, index) {
    const { roles, wrongs } = this;
    const page = { user, errors: [], draft: '', said: [] };
    page.line = new (class extends Line {
      plugInto(host) {
        // As with `authorize`, the user is read for each connection, and the role whenever the host asks.
        this.context = {
          id: page.user,
          get role() {
            return roles[this.id];
          },
        };
        super.plugInto(host);
      }
      carry(queue, text) {
        super.carry(queue, text);
        if (queue !== this.down) return;
        const others = [...text.matchAll(/private:(\w+)/g)].filter(
          ([, name]) => name !== this.context.id,
        );
        if (others.length) wrongs.push(`${this.context.id} has been sent ${text}`);
      }
      deliver(queue, count = Infinity) {
        while (queue.length && count--) {
          if (queue !== this.down || !queue[0].startsWith('["bye"')) super.deliver(queue, 1);
          else this.cut();
        }
      }
    })(this.hosts[index], undefined, false);
    page.connection = connect(page.line, { onError: ({ message }) => page.errors.push(message) });
    return page;
  }

  /** Lets time pass, and messages arrive. */
  async run(milliseconds, isOver = () => false) {
    for (; milliseconds > 0 && !isOver(); milliseconds -= 100) {
      this.tick(100);
      for (let round = 0; round < 3; round++) {
        for (const { line } of this.pages) {
          [line.up, line.down].forEach((queue) => line.deliver(queue));
        }
        await turn();
      }
    }
  }

  async finish(work) {
    let isOver = false;
    const result = work.finally(() => (isOver = true));
    await this.run(120_000, () => isOver);
    assert.ok(isOver, 'It never ends');
    return result;
  }

  /** Starts another process in a host's place, and leads its pages to the other. */
  replace(index, isHostTold) {
    const old = this.hosts[index];
    this.hosts[index] = this.startHost();
    for (const { line } of this.pages) {
      if (line.host === old) line.cut(this.hosts[1 - index], isHostTold);
    }
  }
}

/** The user whom a page shows, and so the one who is acting. */
const shownBy = ({ mirror }) => mirror.me.slice('private:'.length);
const postAt = ({ mirror }, n) => mirror.room.posts.at(-1 - n) ?? null;
const ignore = () => {};

const STEPS = {
  type(world, page) {
    page.mirror.draft = page.draft = `${page.mirror.me} ${world.counter++}`;
    page.errors.length = 0;
  },
  say(world, page) {
    const text = `${shownBy(page)} ${world.counter++}`;
    page.mirror.say.execute(text).then(() => page.said.push(text), ignore);
  },
  pick: (_, page, n) => void page.mirror.pick.execute(postAt(page, n)).catch(ignore),
  remove: (_, page, n) => void page.mirror.remove.execute(postAt(page, n)).catch(ignore),
  enter: (_, page, n) => void page.mirror.enter.execute(ROOMS[n % 2]).catch(ignore),
  up: (_, { line }, n) => line.deliver(line.up, n + 1),
  down: (_, { line }, n) => line.deliver(line.down, n + 1),
  run: (world, _, n) => world.run(100 * (n + 1)),
  drop: (world, { line }, n) => line.cut(world.hosts[n % 2], n > 3),
  kill(world, _, n) {
    world.hosts[n % 2].process.isDead = true;
    world.replace(n % 2, true);
  },
  async killInOutage(world, page, n) {
    world.faults.set += 20;
    STEPS.type(world, page);
    await world.run(200);
    STEPS.kill(world, page, n);
    world.faults.set = 0;
  },
  deploy(world, _, n) {
    const [old, other] = [world.hosts[n % 2], world.hosts[1 - (n % 2)]];
    const lines = world.pages
      .filter(({ line }) => line.host === old)
      .map(({ line }) => [line, line.far]);
    for (const [line] of lines) line.host = other;
    world.hosts[n % 2] = world.startHost();
    void old.close().then(() => lines.forEach(([line, far]) => line.far === far && line.cut()));
  },
  signIn(world, page, n) {
    page.user = USERS[n % 3];
    page.line.cut(world.hosts[n % 2]);
  },
  /** The news takes a moment to reach the other host. */
  async role(world, { user }, n) {
    world.beingDemoted = user;
    world.roles[user] = n > 3 ? 'admin' : 'guest';
    void world.hosts[n % 2].disconnect(user);
    await world.run(3 * HEARTBEAT);
    world.beingDemoted = undefined;
  },
  fault: (world, _, n) => void (world.faults[Object.keys(world.faults)[n % 6]] += 1 + (n % 3)),
};
const names = [...Object.keys(STEPS), 'type', 'type', 'say', 'run', 'run', 'up', 'drop', 'fault'];
const step = fc.tuple(fc.constantFrom(...names), fc.nat(2), fc.nat(11));

test("with two hosts and faults everywhere, mirrors end equal to the database, nobody gets or acts with another's state, and no write is lost in silence", async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout', 'setInterval', 'Date'] });
  // These would differ from run to run.
  t.mock.method(crypto.subtle, 'digest', async (_, bytes) =>
    createHash('sha256').update(bytes).digest(),
  );
  t.mock.method(Math, 'random', () => 0.5);
  const holds = async (steps) => {
    const world = new World((milliseconds) => t.mock.timers.tick(milliseconds));
    const { pages } = world;
    try {
      await world.finish(
        Promise.all(
          pages.map(async (page) => (page.mirror = await page.connection.open('chat', 'red'))),
        ),
      );
      for (const [name, who, n] of steps) {
        await STEPS[name](world, pages[who], n);
        if (n % 2) await turn();
      }
      await world.run(5 * HEARTBEAT);
      for (const part in world.faults) world.faults[part] = 0;
      await world.finish(
        Promise.all(pages.map(({ mirror }) => mirror.pick.execute(mirror.picked).catch(ignore))),
      );
      await world.run(9 * HEARTBEAT);

      for (const { mirror, user, draft, errors, said } of pages) {
        const posts = world.postsIn(mirror.room.id);
        const company = pages
          .filter((other) => other.mirror.room.id === mirror.room.id)
          .map((other) => other.user);
        const plain = (list) => list.map(({ id, author, text }) => ({ id, author, text }));
        assert.deepEqual(
          [
            mirror.me,
            mirror.role,
            plain(mirror.room.posts),
            plain(mirror.mine),
            [...mirror.people].sort(),
          ],
          [
            `private:${user}`,
            world.roles[user],
            posts,
            posts.filter(({ author }) => author === user),
            [...new Set(company)].sort(),
          ],
        );
        if (posts.some(({ id }) => id === mirror.picked?.id)) {
          assert.ok(mirror.room.posts.includes(mirror.picked), 'A pick is a copy');
        }
        assert.ok(
          mirror.draft === draft || errors.length,
          `"${draft}" has become "${mirror.draft}" in silence`,
        );
        assert.deepEqual(
          said.filter((text) => world.posts.filter((post) => post.text === text).length !== 1),
          [],
        );
      }
      assert.deepEqual(
        [world.posts.filter(({ author, text }) => !text.startsWith(author)), world.wrongs],
        [[], []],
      );
    } finally {
      for (const { connection } of pages) connection.close();
      await world.finish(Promise.all(world.everyHost.map((host) => host.close())));
    }
    assert.equal(world.listeners.size, 0);
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 40, size: 'max' }), holds), {
    seed: Number(process.env.SEED ?? 20),
    numRuns: Number(process.env.RUNS ?? 150),
  });
});
