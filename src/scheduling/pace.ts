/** Rounds that follow each other through microtasks alone would never let the page paint. */
const MAX_ROUNDS_PER_TURN = 1000;
/** After this many pauses in a row, it is a loop that runs through promises. */
export const MAX_PAUSES = 50;

export const pace = {
  /** Counts rounds. A round runs jobs until there are none, including those it causes. */
  round: 0,
  /** Changes when the application waits for updates, and at the turn that `watchForTurn` sees. */
  turn: 0,
  /** How many times in a row the rounds have had to stop for the page's sake. */
  pauses: 0,
};

let roundsInTurn = 0;
let isWatching = false;
/** Present during a pause. */
let resume: (() => void) | undefined;

/** Notes that the application itself is pacing the updates, which is then no loop. */
export function noteWait(): void {
  pace.turn++;
  pace.pauses = 0;
}

/** Finds out when the event loop next has a turn. Unlike a timer, a message outlives a fake clock. */
export function watchForTurn(): void {
  if (isWatching) return;
  isWatching = true;
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = (): void => {
    const paused = resume;
    port1.close();
    isWatching = false;
    resume = undefined;
    roundsInTurn = 0;
    if (!paused) return noteWait();
    pace.turn++;
    pace.pauses++;
    watchForTurn();
    paused();
  };
  port2.postMessage(0);
}

/** Whether another round may begin. If not, `retry` is called when the page has had its turn. */
export function mayBeginRound(retry: () => void): boolean {
  if (++roundsInTurn > MAX_ROUNDS_PER_TURN / 2) watchForTurn();
  if (roundsInTurn > MAX_ROUNDS_PER_TURN) resume = retry;
  return !resume;
}
