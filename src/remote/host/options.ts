import { assertFunction } from '../../reactivity/basics/assertions.js';
import { reporting } from '../../reactivity/basics/report.js';
import { isNullish, isObject, messageOf, typeName } from '../../reactivity/basics/value-kinds.js';
import type { Create } from '../../view-model/state/create.js';
import type { Bus } from './shared/bus.js';

/** Makes a view model, or gives one that clients share. `params` is the client's, and so untrusted. */
export type Factory<Context = unknown> = (
  params: Params,
  context: Context,
) => object | PromiseLike<object>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the factory can say what it accepts
type Params = any;

/** The type of each shared view model, by name. */
export type SharedTypes = Record<string, object>;

/** The part of Keyv's interface that a host uses. */
export interface Store {
  get(key: string): unknown;
  /** Giving `false` is a failure. */
  set(key: string, value: string, milliseconds: number): unknown;
  delete(key: string): unknown;
}

/** Loads what clients share, for a key. It gives a new view model each time. */
export type SharedLoader<ViewModel extends object = object> = (
  key: Params,
  signal: AbortSignal,
) => ViewModel | PromiseLike<ViewModel>;

/** Options of {@link createHost}. Sizes are in characters, and times in milliseconds. */
export interface HostOptions<Context = unknown, Shared extends SharedTypes = SharedTypes> {
  /** By name, loads what {@link Host.shared} gives. */
  shared?: { [Name in keyof Shared]: SharedLoader<Shared[Name]> };
  /** Carries changes and presence to other processes. By default they reach this host alone. */
  bus?: Bus;
  /** Keeps the state of view models that belong to one client, so that another process can resume them. */
  store?: Store;
  /** Says whose a connection is, and may be async. Only the same user can resume. By default, all the context's plain data. */
  identify?: (context: Context) => unknown;
  /** Makes each view model that a resume has to make again, in place of `new Class()`, for the client with this context. */
  create?: ((type: Parameters<Create>[0], context: Context) => object) | undefined;
  /** Hears of the errors that stay on the host. By default they are logged. */
  onError?: (error: Error) => void;
  /** Of a client's message. Default 1 million. */
  maxMessageSize?: number;
  /** Levels of data in a client's message. Default 64. */
  maxDepth?: number;
  /** Messages a second from one connection. Default 1,000. */
  maxRate?: number;
  /** View models that one connection may have open. Default 100. */
  maxOpen?: number;
  /** Connections at once. By default there is no limit. */
  maxConnections?: number;
  /** Of the data from one connection that the host holds, in estimated bytes. Default 10 million. */
  maxHeldSize?: number;
  /** What may wait for one connection, in each direction. Default 8 million. */
  maxBufferedSize?: number;
  /** All the state that is kept in memory for clients that have gone, and any one in the store. Default 50 million. */
  maxRetainedSize?: number;
  /** How long a client has to come back. Default 5 minutes. */
  retainFor?: number;
  /** Time between pings. A link that misses two is dropped. Default 15 seconds. */
  heartbeat?: number;
}

const LIMITS = {
  maxMessageSize: 1_000_000,
  maxDepth: 64,
  maxRate: 1000,
  maxOpen: 100,
  maxConnections: Infinity,
  maxHeldSize: 10_000_000,
  maxBufferedSize: 8_000_000,
  maxRetainedSize: 50_000_000,
  retainFor: 300_000,
  heartbeat: 15_000,
};

/** A host's options, checked and complete. */
export interface Settings extends Readonly<typeof LIMITS> {
  readonly store: Store | undefined;
  readonly bus: Bus | undefined;
  readonly shared: ReadonlyMap<string, SharedLoader>;
  readonly identify: HostOptions['identify'];
  readonly create: HostOptions['create'];
  /** Tells `onError` that something has failed. */
  readonly complain: (subject: string, cause: unknown) => void;
}

/** More than this does not fit a timer, once it has been multiplied. */
export const MAX_LIMIT = 2 ** 29;

export function settingsOf(options: HostOptions): Settings {
  const {
    store,
    bus,
    shared = {},
    identify,
    create,
    onError = (error): void => console.error(error),
  } = options;
  const limits = { ...LIMITS };
  for (const name of Object.keys(LIMITS) as (keyof typeof LIMITS)[]) {
    const limit = options[name] ?? LIMITS[name];
    if (typeof limit !== 'number' || !(limit > 0)) {
      throw new RangeError(`${name} must be a positive number, not ${String(limit)}.`);
    }
    limits[name] = Math.min(limit, MAX_LIMIT);
  }
  assertFunction(onError, 'onError');
  if (identify !== undefined) assertFunction(identify, 'identify');
  if (create !== undefined) assertFunction(create, 'create');
  for (const name of isNullish(store) ? [] : (['get', 'set', 'delete'] as const)) {
    assertFunction(store![name], `The ${name} of a store`);
  }
  for (const name of isNullish(bus) ? [] : (['publish', 'subscribe'] as const)) {
    assertFunction(bus![name], `The ${name} of a bus`);
  }
  if (!isObject(shared)) {
    throw new TypeError(`shared needs loaders by name, not ${typeName(shared)}.`);
  }
  for (const [name, load] of Object.entries(shared)) assertFunction(load, `The loader "${name}"`);
  const complain = (subject: string, cause: unknown): void => {
    const problem = messageOf(cause);
    reporting(() => onError(new Error(`${subject} failed: ${problem}`, { cause })));
  };
  return {
    ...limits,
    store,
    bus,
    shared: new Map(Object.entries(shared)),
    identify,
    create,
    complain,
  };
}
