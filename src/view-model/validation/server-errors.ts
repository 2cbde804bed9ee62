import {
  isNullish,
  isObject,
  isPlainObject,
  typeName,
} from '../../reactivity/basics/value-kinds.js';
import { findCells, isSilent, itemsCell, unwrap } from '../../reactivity/cells.js';
import { untracked } from '../../reactivity/tracking.js';
import { keyIn } from '../collections/map-key.js';
import { dataNames, isData } from '../objects/data.js';
import { readPath } from '../paths/path.js';
import { areSameContents, deepContents } from '../state/deep-contents.js';
import type { Finding } from './issues.js';
import { revertsOf } from './reverts.js';

/** What `setErrors` takes: messages by dotted path. */
export type ServerMessages = Readonly<
  Record<string, string | readonly string[] | null | undefined>
>;

/** A server's messages about one value. */
interface Entry {
  readonly messages: readonly string[];
  /** The object that holds the value, and the way to the value as it was last found. */
  owner: object;
  path: readonly string[];
  readonly value: unknown;
  readonly contents: readonly unknown[];
  /** How often its owner, or the view model, had been reverted when it came. */
  readonly reverts: number;
  /** How many times a list had the value. With fewer, an equal member is not the one that has moved. */
  readonly count: number;
}

const isList = (value: unknown): value is unknown[] =>
  Array.isArray(value) || (!!itemsCell(value) && !(value instanceof Map || value instanceof Set));

/** Whether a segment names something that an object has, and that an edit could change. */
function has(owner: unknown, key: string): boolean {
  if (!isObject(owner)) return false;
  if (isList(owner)) return /^\d+$/.test(key) && +key < owner.length;
  if (itemsCell(owner) && owner instanceof Map) return owner.has(keyIn(owner, key));
  return key in owner && !(key in Object.prototype) && isData(Reflect.get(owner, key));
}

const countIn = (owner: unknown, value: unknown): number =>
  isList(owner) ? owner.filter((member) => member === value).length : 0;

function childrenOf(object: object): [key: unknown, child: unknown][] {
  if (isList(object) || object instanceof Map) return [...(object as unknown[]).entries()];
  const names = findCells(object) || isPlainObject(object) ? dataNames(object) : [];
  return names.map((name) => [name, Reflect.get(object, name)]);
}

/** The shortest path to each object of a graph. */
function pathsFrom(root: object): Map<unknown, string[]> {
  const paths = new Map<unknown, string[]>([[root, []]]);
  for (const [object, path] of paths) {
    for (const [key, member] of childrenOf(object as object)) {
      const child = unwrap(member);
      if (isObject(child) && !paths.has(child)) paths.set(child, [...path, String(key)]);
    }
  }
  return paths;
}

function messagesIn(given: unknown, path: string): string[] {
  const messages: unknown[] = isNullish(given) ? [] : [given].flat();
  const misfit = messages.findIndex((message) => typeof message !== 'string');
  if (misfit < 0) return (messages as string[]).filter(Boolean);
  throw new TypeError(
    `setErrors() needs text or a list of texts for "${path}", not ${typeName(messages[misfit])}.`,
  );
}

/** What a server has said of a view model, for as long as that still applies. */
export class ServerErrors {
  private entries: Entry[] = [];
  /** Those about the whole, or about something that the view model lacks. No edit could be known to mend one. */
  private general: Finding[] = [];
  /** All the data that those are about, once the tick in which they came has ended. */
  private everything: unknown[] | undefined;

  constructor(private readonly viewModel: object) {}

  /** Takes these in the place of any that it had. */
  replace(errors: ServerMessages): void {
    if (!isObject(errors) || Symbol.iterator in errors) {
      throw new TypeError(`setErrors() needs messages by path, not ${typeName(errors)}.`);
    }
    const given = Object.entries(errors).map(
      ([name, one]) => [name, messagesIn(one, name)] as const,
    );
    this.entries = [];
    this.dropGeneral();
    for (const [name, messages] of given) {
      const path = name.split('.');
      const ownerAt = (end: number): unknown => readPath(this.viewModel, path.slice(0, end));
      if (path.every((key, index) => has(ownerAt(index), key))) {
        const [owner, value] = [unwrap(ownerAt(-1)) as object, ownerAt(path.length)];
        const [contents, reverts] = [deepContents(value), this.revertsAround(owner)];
        this.entries.push({
          messages,
          owner,
          path,
          value,
          contents,
          reverts,
          count: countIn(owner, value),
        });
      } else {
        for (const message of messages) {
          this.general.push({ message, path: name ? [name] : [], origin: 'general' });
        }
      }
    }
  }

  /** From now on, any change to the view model ends the general messages. */
  noteEverything(): void {
    if (this.general.length) this.everything ??= deepContents(this.viewModel);
  }

  dropGeneral(): void {
    this.general = [];
    this.everything = undefined;
  }

  /** Those that still apply, with the paths that they have now. The reads are tracked. */
  issues(): Finding[] {
    const { viewModel, everything } = this;
    if (everything && !areSameContents(everything, deepContents(viewModel))) this.dropGeneral();
    let paths: Map<unknown, string[]> | undefined;
    const search = (owner: unknown): string[] | undefined =>
      (paths ??= untracked(() => pathsFrom(viewModel))).get(owner);
    this.entries = this.entries.filter((entry) => this.follow(entry, search));
    return this.entries
      .flatMap(({ messages, path }) =>
        messages.map((message): Finding => ({ message, path, origin: 'server' })),
      )
      .concat(this.general);
  }

  private revertsAround(owner: object): number {
    return revertsOf(owner) + revertsOf(this.viewModel);
  }

  /** Finds an entry's value again, and says whether it is still there and as it was. */
  private follow(entry: Entry, search: (owner: unknown) => string[] | undefined): boolean {
    const { value } = entry;
    let start = entry.path.slice(0, -1);
    let key = entry.path.at(-1)!;
    if (entry.reverts !== this.revertsAround(entry.owner)) return false;
    const there = unwrap(readPath(this.viewModel, start));
    const found = there === entry.owner ? start : search(entry.owner);
    if (found) start = found;
    // Plain data is edited by putting a copy in its place.
    else if (
      isSilent(entry.owner) &&
      isSilent(there) &&
      !isList(readPath(this.viewModel, start.slice(0, -1)))
    ) {
      entry.owner = there as object;
    } else return false;
    const { owner } = entry;
    if (countIn(owner, value) < entry.count) return false;
    if (isList(owner) && owner.at(+key) !== value) key = String(owner.indexOf(value));
    entry.path = [...start, key];
    return areSameContents(entry.contents, deepContents(readPath(this.viewModel, entry.path)));
  }
}
