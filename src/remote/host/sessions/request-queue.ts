import { soon } from '../../../reactivity/basics/timers.js';
import type { ClientRequest, Encoded } from '../../protocol.js';
import { encode, REFERENCE } from '../../values.js';
import { encodeError, isExposed, Refusal } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { kindOf } from '../graph/kinds.js';
import type { Action } from './check-schema.js';
import { prepareCall, prepareWrite, type Requester } from './requests.js';

/** What a queue needs of its session. */
export interface Answerer extends Requester {
  /** That of the last request that it has dealt with. */
  serial: number;
  readonly link:
    | { readonly channel: number; readonly client: { send(message: { text: string }): void } }
    | undefined;
  complain(subject: string, cause: unknown): void;
  /** Stores what a request has changed, and gives the revision that has it. */
  commit(type: ClientRequest[0]): Promise<number>;
}

/** Carries out one session's requests in order, and answers them. */
export class RequestQueue {
  /** Present while requests wait for an async schema. */
  backlog: Promise<void> | undefined;

  constructor(
    private readonly session: Answerer,
    private readonly graph: Graph,
  ) {}

  /** Resolves when the request has been answered, or given up. */
  take(request: ClientRequest, weight: number): Promise<void> {
    const { session } = this;
    const { link } = session;
    return new Promise((resolve) => {
      // What a lost connection has left undone, the client sends again or gives up.
      const ifCurrent = (step: () => Promise<void> | void): Promise<void> | void =>
        link === session.link ? step() : resolve();
      const perform = (action: Action): Promise<void> | void =>
        ifCurrent(() => resolve(this.perform(request, action)));
      const start = (): Promise<void> | void =>
        ifCurrent(() => {
          const action = this.prepare(request, weight);
          return action instanceof Promise ? action.then(perform) : perform(action);
        });
      const work = this.backlog ? this.backlog.then(start) : start();
      if (!work) return;
      const backlog: Promise<void> = (this.backlog = work.then(() => {
        if (this.backlog === backlog) this.backlog = undefined;
      }));
    });
  }

  /** A request that fails its checks gets an action that throws. */
  private prepare(request: ClientRequest, weight: number): Action | Promise<Action> {
    const { session } = this;
    const [type, , serial, id, name, data] = request;
    const refuse = (error: unknown) => (): never => {
      throw error;
    };
    if (serial <= session.serial) {
      return type === 'assign' ? (): void => {} : refuse(new Refusal('A call cannot be repeated.'));
    }
    try {
      const action =
        type === 'assign'
          ? prepareWrite(session, id, name, data, weight)
          : prepareCall(session, id, name, data, request[6]);
      return action instanceof Promise ? action.catch(refuse) : action;
    } catch (error) {
      return refuse(error);
    }
  }

  /** The answer comes after the changes that the action has made, and once those are stored. */
  private async perform([type, , serial]: ClientRequest, action: Action): Promise<void> {
    const { session } = this;
    let answer: [type: string, outcome: () => Encoded];
    session.serial = Math.max(session.serial, serial);
    try {
      const result = await action();
      answer = ['done', (): Encoded => this.encodeResult(result)];
    } catch (error) {
      if (!isExposed(error)) session.complain(type === 'call' ? 'a command' : 'a write', error);
      answer = ['failed', (): Encoded => encodeError(error)];
    }
    await new Promise<void>(soon);
    this.graph.flush();
    const revision = await session.commit(type);
    const { link } = session;
    link?.client.send({
      text: JSON.stringify([answer[0], link.channel, serial, answer[1](), revision]),
    });
  }

  /** A view model in a result arrives only if the client can see it. */
  private encodeResult(result: unknown): Encoded {
    try {
      return encode(result, (object) =>
        object instanceof Error
          ? encodeError(object)
          : kindOf(object) && [REFERENCE, this.graph.idOf(object)],
      );
    } catch (error) {
      this.session.complain("sending a command's result", error);
      return [];
    }
  }
}
