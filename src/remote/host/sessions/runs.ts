import { executeFor, optionsOf, type Call, type Command } from '../../../view-model/command.js';
import { Refusal } from '../errors.js';
import { waitAtMost } from '../timers.js';

const MAX_RUNNING = 100;

/** One client's call of a command. */
interface ClientCall extends Call {
  readonly command: Command<unknown>;
  /** Set once its own client has cancelled it, or has started the command again. */
  isWithdrawn?: boolean;
}

/** The calls that any client has running or waiting, each with the promise of its end. */
export type AllCalls = Map<Call, Promise<unknown>>;

/** The commands that one client has running or waiting. Other clients may be calling the same ones. */
export class Runs {
  private readonly calls = new Set<ClientCall>();

  constructor(private readonly all: AllCalls) {}

  /** Resolves when those that it has now have ended, or after some milliseconds. */
  async end(patience: number): Promise<void> {
    const endings = Array.from(this.calls, (call) => this.all.get(call)!);
    if (endings.length) await waitAtMost(patience, endings);
  }

  cancel(command: object): void {
    for (const call of this.withdraw(command)) call.controller.abort();
  }

  /** Its user has lost access, so what has yet to start must not. */
  dropWaiting(): void {
    const reason = new Refusal('The command has not run, since the user has to connect again.');
    for (const call of [...this.calls].reverse()) {
      if (!call.hasStarted) call.controller.abort(reason);
    }
  }

  /**
   * A command that is the client's own resolves with nothing when it cannot run, as it would in the
   * page. One that is shared rejects, since what stopped it may be another user's doing.
   */
  async execute(
    command: Command<unknown>,
    argument: unknown,
    context: unknown,
    isShared: boolean,
  ): Promise<unknown> {
    const { calls, all } = this;
    if (calls.size >= MAX_RUNNING) {
      throw new Refusal(`No more than ${MAX_RUNNING} commands may run at once.`);
    }
    const { concurrency } = optionsOf(command);
    const isBusy = concurrency === 'drop' && command.isExecuting;
    if (concurrency === 'restart' && command.canExecute) this.withdraw(command);
    const call: ClientCall = { command, context, controller: new AbortController() };
    const { signal } = call.controller;
    const ending = executeFor(command, argument, call);
    calls.add(call);
    all.set(call, ending);
    const result = await ending.finally(() => (calls.delete(call), all.delete(call)));

    if (signal.reason instanceof Refusal) throw signal.reason;
    if (!isShared || call.isWithdrawn || (call.hasStarted && !signal.aborted)) return result;
    if (call.hasStarted) {
      throw new Refusal('The command was aborted by another call, or by the host.');
    }
    throw new Refusal(
      `The command has not run, since it ${isBusy ? 'is busy with another call' : 'could not'}.`,
    );
  }

  private withdraw(command: object): ClientCall[] {
    const calls = [...this.calls].filter((call) => call.command === command);
    for (const call of calls) call.isWithdrawn = true;
    // Those that wait come first, or the end of the one in progress would start the next.
    return calls.reverse();
  }
}
