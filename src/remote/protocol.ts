// Each message is the text of a JSON array. The manual describes them, and the tests keep a recording.

export const PROTOCOL_VERSION = 1;

/** The WebSocket subprotocol that our client asks for. */
export const SUBPROTOCOL = 'advanced-element';

/** Before a token, asks for a copy of its state, and leaves the original to whoever has it. */
export const COPY_MARK = '+';

/** Why a waiting request is rejected. */
export const OTHER_USER = 'The user has changed, or cannot be recognised.';

/** A value as `encode` writes it. */
export type Encoded = unknown;

/** What an object is. A collection, a set and a map have members, and the others have fields. */
export type Kind =
  'object' | 'command' | 'resource' | 'validation' | 'interaction' | 'collection' | 'set' | 'map';

export type Field = [name: string, value: Encoded];

/** An object, as a client first gets it. A map's members are its keys and values in turn. */
export type Definition = [
  id: string,
  kind: Kind,
  contents: Field[] | Encoded[],
  writable?: string[],
];

/** A stretch of the members that a list had before an edit. */
export type Run = [start: number, count: number];

export type Splice = [index: number, removed: number, valuesAndRuns: Encoded[]];

export type Edit =
  | [id: string, name: string, value?: Encoded]
  | [id: string, ...splice: Splice]
  | [id: string, name: string, ...splice: Splice];

/** Where the view model behind a state comes from: this process's memory, anywhere else, or nowhere. */
export type Origin = 'kept' | 'new' | 'lost';

export interface StateNotes {
  /** That of the last answer whose changes the state has. */
  readonly revision?: number;
  /** Says that the client may have been somebody else until now. */
  readonly otherUser?: true | undefined;
}

/**
 * A write with no name gives a collection, a set or a map its members. A call of an interaction's
 * `answer` says which question the client was showing.
 */
export type ClientRequest =
  | [
      type: 'assign',
      channel: number,
      serial: number,
      id: string,
      name: string | null,
      value: Encoded,
    ]
  | [
      type: 'call',
      channel: number,
      serial: number,
      id: string,
      method: string,
      argument: Encoded,
      question?: string,
    ];

export type ClientMessage =
  | ClientRequest
  | [type: 'hello', version: unknown, isExtended: boolean]
  | [type: 'open', channel: number, name: string, params: Encoded, token: string | null]
  | [type: 'close', channel: number]
  | [type: 'pong']
  | [type: 'bye'];

/** A serial of 0 stands for the opening. */
export type ChannelMessage =
  | [
      type: 'state',
      channel: number,
      token: string,
      origin: Origin,
      definitions: Definition[],
      notes?: StateNotes,
    ]
  | [type: 'changes', channel: number, edits: Edit[], definitions?: Definition[], gone?: string[]]
  | [type: 'done' | 'failed', channel: number, serial: number, outcome: Encoded, revision?: number]
  | [type: 'notice', channel: number, text: string];

export type HostMessage =
  | ChannelMessage
  | [type: 'ready']
  | [type: 'welcome', heartbeat: number, maxMessageSize: number, maxRate: number]
  | [type: 'ping']
  | [type: 'piece', piece: string, isLast: boolean]
  | [type: 'lock', name: string, origin: string]
  | [type: 'bye', reason: string, mayReturn: boolean];

/** A `MessagePort`, a `Worker`, or a worker's global scope. */
export interface Port {
  postMessage(message: string): void;
  addEventListener(type: string, listener: (event: object) => void): void;
  removeEventListener(type: string, listener: (event: object) => void): void;
  start?(): void;
}

/** A `Worker` of Node's, which is no `EventTarget`. */
export interface NodeWorker {
  postMessage(message: string): void;
  on(type: string, listener: (message: unknown) => void): unknown;
  off(type: string, listener: (message: unknown) => void): unknown;
}
