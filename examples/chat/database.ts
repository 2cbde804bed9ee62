import { randomBytes } from 'node:crypto';
import Sqlite from 'libsql';

export interface User {
  readonly name: string;
}

export interface LineData {
  readonly id: number;
  readonly author: string;
  readonly text: string;
}

export const ROOMS = ['general', 'travel', 'food'];

/** How many lines a room shows. */
const HISTORY = 200;

/** The application's truth. Several processes can use one file. */
export class Database {
  private readonly sqlite: Sqlite.Database;

  constructor(file: string) {
    this.sqlite = new Sqlite(file);
    this.sqlite.exec(`
      PRAGMA busy_timeout = 5000;
      CREATE TABLE IF NOT EXISTS logins (token TEXT PRIMARY KEY, name TEXT NOT NULL);
      CREATE TABLE IF NOT EXISTS lines (id INTEGER PRIMARY KEY, room TEXT, author TEXT, text TEXT);
      CREATE INDEX IF NOT EXISTS lines_by_room ON lines (room, id);
    `);
  }

  /** Gives the token for a cookie. */
  signIn(name: string): string {
    const token = randomBytes(24).toString('hex');
    this.sqlite.prepare('INSERT INTO logins VALUES (?, ?)').run([token, name]);
    return token;
  }

  signOut(token: string): void {
    this.sqlite.prepare('DELETE FROM logins WHERE token = ?').run([token]);
  }

  userOf(token: string): User | undefined {
    const [user] = this.sqlite.prepare('SELECT name FROM logins WHERE token = ?').all([token]);
    return user as User | undefined;
  }

  linesIn(room: string): LineData[] {
    const query = 'SELECT id, author, text FROM lines WHERE room = ? ORDER BY id DESC LIMIT ?';
    return (this.sqlite.prepare(query).all([room, HISTORY]) as LineData[]).reverse();
  }

  addLine(room: string, author: string, text: string): void {
    const query = 'INSERT INTO lines (room, author, text) VALUES (?, ?, ?)';
    this.sqlite.prepare(query).run([room, author, text]);
  }
}
