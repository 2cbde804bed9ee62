/** A message's text, with its bytes and its parts once a socket has needed them. */
export interface Message {
  readonly text: string;
  bytes?: Uint8Array;
  parts?: Message[];
}

/** An edit to an array in a field. An older client has to get the whole array instead. */
export interface ArrayEdit {
  readonly text: string;
  readonly toWhole: () => string;
}

export type EditText = string | ArrayEdit;

/** One patch, for any number of clients. */
export class Patch {
  /** By channel, which is negative for an older client. */
  private readonly messages = new Map<number, Message>();

  /** `rest` is what follows the edits in the message. `isPrivate` says that not all of it is about what is shared. */
  constructor(
    private readonly edits: readonly EditText[],
    private readonly rest: string,
    readonly isPrivate: boolean,
  ) {}

  /** Makes one patch of several, of which only the last may be structural. */
  static join(patches: Patch[]): Patch {
    const last = patches.at(-1)!;
    if (patches.length === 1) return last;
    const isPrivate = patches.some((patch) => patch.isPrivate);
    return new Patch(
      patches.flatMap(({ edits }) => edits),
      last.rest,
      isPrivate,
    );
  }

  get isEmpty(): boolean {
    return !this.edits.length;
  }

  /** Whether objects come or go with it. It is applied in phases, so nothing may be added after that. */
  get isStructural(): boolean {
    return !!this.rest;
  }

  /** Most clients have the same channel for it, and so get the same message. */
  messageFor(channel: number, isExtended: boolean): Message {
    const key = isExtended ? channel : -channel;
    let message = this.messages.get(key);
    if (!message) {
      const edits = this.edits.map((edit) =>
        typeof edit === 'string' ? edit : isExtended ? edit.text : edit.toWhole(),
      );
      message = { text: `["changes",${channel},[${edits.join()}]${this.rest}]` };
      this.messages.set(key, message);
    }
    return message;
  }
}
