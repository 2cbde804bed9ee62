import { soon } from '../../../reactivity/basics/timers.js';
import { setMembers } from '../../set-members.js';
import type { Settings } from '../options.js';
import type { Messenger, News } from './messenger.js';
import { Presence } from './presence.js';

/** A shared instance, or a set of those who are present, as a topic knows it. */
export interface Follower {
  /** Present on an instance. */
  reload?(): Promise<void>;
  /** Present on a set. */
  readonly people?: Set<unknown>;
}

/**
 * All that one process has for one name and key, and the news of that from the others. A message says
 * one of these:
 *
 * - `changed`: load it again.
 * - `ask`: say who is with you.
 * - `here`: these users are, for `lifetime` milliseconds.
 *
 * `changes` counts the sender's `changed` messages, so that its next `here` shows up one that was lost.
 */
export class Topic {
  readonly followers = new Set<Follower>();
  /** Resolves when no news can be missed any more, or the bus has failed. */
  readonly ready: Promise<void>;
  private readonly presence = new Presence();
  private readonly listening = new AbortController();
  private changes = 0;
  private readonly changesByHost = new Map<string, unknown>();
  private announcedAt = 0;
  private isShowing = false;

  constructor(
    private readonly name: string,
    private readonly messenger: Messenger,
    private readonly settings: Settings,
  ) {
    this.ready = messenger.subscribe(name, (news) => this.hear(news), this.listening.signal);
    void this.ready.then(() => this.ask());
  }

  add(follower: Follower): void {
    this.followers.add(follower);
    if (follower.people) this.show();
  }

  async change(): Promise<void> {
    const message = { changed: true, changes: ++this.changes };
    await Promise.all([this.messenger.publish(this.name, 'changed', message), this.reload()]);
  }

  count(user: string, change: 1 | -1): void {
    if (!this.presence.count(user, change)) return;
    this.announce();
    this.show();
  }

  /** Call it twice in a heartbeat. */
  tick(): void {
    const { presence, settings } = this;
    const silent = presence.expire();
    for (const host of silent) this.changesByHost.delete(host);
    if (silent.length) {
      this.show();
      // A host that has died may have changed the database, and not have said so.
      void this.reload();
    }
    const isDue = Date.now() - this.announcedAt >= 0.45 * settings.heartbeat;
    if (isDue && presence.here.length) this.announce();
  }

  close(): void {
    this.listening.abort();
  }

  private async reload(): Promise<void> {
    await Promise.all(Array.from(this.followers, async (follower) => follower.reload?.()));
  }

  private hear(news: News | undefined): void {
    if (!news) {
      void this.reload();
      this.ask();
      return this.presence.here.length ? this.announce() : undefined;
    }
    const { from, changed, ask, here, lifetime, changes } = news;
    const { changesByHost, presence } = this;
    const known = changesByHost.get(from);
    const isHere = Array.isArray(here) && here.every((user) => typeof user === 'string');
    if (changed || (isHere && known !== undefined && known !== changes)) void this.reload();
    if (ask && presence.here.length) this.announce();
    if (isHere) {
      presence.setOthers(from, here, Number(lifetime) || 0);
      this.show();
    }
    if (isHere && !here.length) changesByHost.delete(from);
    else if (isHere || (changes !== undefined && known !== undefined)) {
      changesByHost.set(from, changes);
    }
  }

  private ask(): void {
    if (!this.listening.signal.aborted) {
      void this.messenger.publish(this.name, 'ask', { ask: true });
    }
  }

  private announce(): void {
    this.announcedAt = Date.now();
    // The list is made when the message goes out, so that a crowd which comes together costs one.
    const { presence, changes } = this;
    void this.messenger.publish(this.name, 'here', {
      get here() {
        return presence.here;
      },
      lifetime: 2 * this.settings.heartbeat,
      changes,
    });
  }

  /** This may be asked for in the middle of a getter, or of sending a patch. */
  private show(): void {
    if (this.isShowing) return;
    this.isShowing = true;
    soon(() => {
      this.isShowing = false;
      try {
        const sets = [...this.followers].flatMap(({ people }) => people ?? []);
        const everybody = sets.length ? this.presence.everybody : [];
        for (const people of sets) setMembers(people, everybody);
      } catch (error) {
        this.settings.complain('Showing who is present', error);
      }
    });
  }
}
