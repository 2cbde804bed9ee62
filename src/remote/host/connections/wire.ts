import type { Message } from '../graph/patch.js';

/** The way to one client. */
export interface Wire {
  /** How much has been sent that the client has not taken. */
  readonly buffered: number;
  /** Present on a network, where one message can take long. Says whether bytes have moved since the last call. */
  hasMoved?(): boolean;
  send(message: Message): void;
  /** With `isAbrupt`, what is buffered is thrown away. */
  close(isAbrupt: boolean): void;
}

/** What `authorize` has made of a request. With `mayReturn`, a refusal is for now. */
export type Verdict =
  { readonly context: unknown } | { readonly refusal: string; readonly mayReturn: boolean };

/** On what terms a client is connected. */
export interface Access {
  readonly context: unknown;
  /** Runs `authorize` again. */
  readonly judge?: (() => Promise<Verdict>) | undefined;
  /** How often to do that, in milliseconds. */
  readonly recheck?: number | undefined;
}
