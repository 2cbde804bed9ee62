/**
 * A client that knows only the first protocol sends its waiting requests as soon as it has a state,
 * whoever the user is by then. They are refused until it has answered a ping that followed the state.
 */
export class ReplayBarrier {
  private pings = 0;
  private pongs = 0;
  private messages = 0;
  /** For each channel that is blocked, the number of the pong that ends that. */
  private blocked: Map<number, number> | undefined;

  constructor(private readonly maxRate: number) {}

  /** Call it just before the ping. */
  raise(channel: number): void {
    (this.blocked ??= new Map()).set(channel, this.pings + 1);
  }

  blocks(channel: number): boolean {
    return !!this.blocked?.has(channel);
  }

  noteMessage(): void {
    this.messages++;
  }

  notePing(): void {
    this.pings++;
  }

  /** Gives the channels that cannot go on: such a client queues what exceeds 40% of the rate, and a pong overtakes that. */
  notePong(): number[] {
    const { blocked } = this;
    this.pongs++;
    const due = [...(blocked ?? [])].filter(([, pong]) => pong <= this.pongs);
    for (const [channel] of due) blocked!.delete(channel);
    return this.messages < 0.4 * this.maxRate ? [] : due.map(([channel]) => channel);
  }
}
