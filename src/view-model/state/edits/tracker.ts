import { Cell } from '../../../reactivity/cell.js';
import { ComputedCell } from '../../../reactivity/computed-cell.js';
import { deliver, holdNotifications } from '../../../reactivity/notifications.js';
import { track, untracked } from '../../../reactivity/tracking.js';
import { controls } from '../../controls.js';
import { forgetProgress } from '../../validation/due-messages.js';
import { countRevert } from '../../validation/reverts.js';
import { isEqualData } from './equal-data.js';
import { Graph, type GraphListener } from './graph.js';
import { History, takeBack } from './history.js';
import { serverWrites } from './served-state.js';
import { WatchedList } from './watched-list.js';
import type { Change, Contents, Watched } from './watched.js';

/** How often the writes that listeners make in answer to an undo are taken back in turn. */
const MAX_ANSWERS = 10;

/** The state behind `trackEdits`: the graph, its history, and what of it has been accepted. */
export class Tracker implements GraphListener {
  private readonly graph: Graph;
  private readonly history: History;
  /** Changes with anything that the flags depend on. */
  private readonly news = new Cell('edits');
  /** The accepted members of the graph that hold something else now, unless that has been found equal. */
  private readonly suspects = new Set<Watched>();
  /** The suspect that was last found to differ. */
  private witness: Watched | undefined;
  /** Each request to accept has a number, so that a slow one does not overrule a later one. */
  private requests = 0;
  private accepted = 0;
  /** The graphs that are to be accepted once their promises have fulfilled. */
  private readonly waiting = new Set<Map<Watched, Contents>>();
  /** What a server's state has been written to in this step. The user's edits may be put back into its plain data. */
  private readonly served = new Set<Watched>();
  /** Present while an earlier graph is being restored: where changes go instead of the history. */
  private aside: Change[] | undefined;
  private hasEnded = false;

  constructor(
    private readonly root: object,
    limit: number,
  ) {
    this.graph = new Graph(root, this);
    this.history = new History(limit, () => this.finish());
  }

  /** Makes a cell for one of the flags. Its value is worked out only when it is wanted. */
  flag(name: 'dirty' | 'canUndo' | 'canRedo', edits: object): ComputedCell {
    return new ComputedCell(name, edits, () => {
      track(this.news);
      return name === 'dirty' ? untracked(() => this.isDirty()) : this.history[name];
    });
  }

  begin(): void {
    this.graph.include(this.root);
    this.acceptPresent();
  }

  accept(): void {
    this.catchUp();
    this.acceptPresent();
  }

  /** Accepts the graph as it is now, once a promise has fulfilled. */
  async acceptAfter<T>(saving: PromiseLike<T>): Promise<T> {
    this.catchUp();
    const number = ++this.requests;
    const graph = new Map([...this.graph.members].map((one) => [one, one.contents()]));
    this.waiting.add(graph);
    deliver();
    try {
      const result = await saving;
      if (number > this.accepted) this.acceptAs(number, graph);
      return result;
    } finally {
      this.waiting.delete(graph);
    }
  }

  clear(): void {
    this.catchUp();
    this.history.clear();
    this.acceptPresent();
  }

  replay(direction: 'undo' | 'redo'): void {
    const { graph, history } = this;
    controls.commitDrafts?.(this.covers);
    this.finish(false);
    // A step may have changed an object after taking it out. Coming back, that may lose its changes.
    for (let step; step !== (step = history.next(direction));) {
      for (const { watched } of step ?? []) graph.include(watched.object);
    }
    this.restore(() => history[direction](), false);
  }

  revert(): void {
    this.catchUp();
    this.restore(() => {
      controls.startAfresh?.(this.covers);
      // What comes back joins the set, and has its turn. Keys in another order get theirs back too.
      for (const one of this.graph.members) {
        if (this.isAccepted(one)) one.revert();
        forgetProgress(one.object);
        countRevert(one.object);
      }
    }, true);
  }

  end(): void {
    this.hasEnded = true;
    this.graph.end();
    this.waiting.clear();
    this.history.clear();
    this.finish();
  }

  readonly changed = (change: Change): void => {
    const { watched } = change;
    this.graph.update(change);
    if (serverWrites.count) this.takeFromServer(change);
    else if (this.aside) this.aside.push(change);
    else this.history.add(change);
    this.examine(watched);
    this.news.tick();
  };

  entered(watched: Watched, hasShifted: boolean): void {
    if (hasShifted) this.history.forget(watched);
    if (serverWrites.count && !this.isAccepted(watched)) {
      watched.acceptedIn = this.accepted;
      watched.accept();
      this.served.add(watched);
      for (const graph of this.waiting) graph.set(watched, watched.contents());
    }
    this.examine(watched);
  }

  left(watched: Watched): void {
    this.suspects.delete(watched);
    if (this.witness === watched) this.witness = undefined;
  }

  private readonly covers = (object: unknown): boolean => this.graph.has(object);

  private isAccepted(watched: Watched): boolean {
    return watched.acceptedIn === this.accepted;
  }

  private examine(watched: Watched): void {
    if (this.isAccepted(watched) && watched.mayDiffer) this.suspects.add(watched);
    else this.suspects.delete(watched);
    const { vouchesFor = [] } = watched;
    watched.vouchesFor = undefined;
    for (const one of vouchesFor) {
      if (this.isAccepted(one) && this.graph.members.has(one)) this.suspects.add(one);
    }
  }

  private takeFromServer(change: Change): void {
    const { watched } = change;
    watched.acceptChange(change);
    for (const graph of this.waiting) {
      const contents = graph.get(watched);
      if (contents) graph.set(watched, watched.withChange(contents, change));
    }
    if (watched instanceof WatchedList) this.history.forget(watched);
    this.served.add(watched);
    this.history.endSoon();
  }

  private isDirty(): boolean {
    const { suspects, witness } = this;
    if (witness && suspects.has(witness) && this.differs(witness)) return true;
    for (const one of suspects) if (this.differs((this.witness = one))) return true;
    return false;
  }

  /** A suspect that holds equal data is cleared, until it changes or something that it was compared by does. */
  private differs(suspect: Watched): boolean {
    const { graph } = this;
    const compared: Watched[] = [];
    const find = (object: unknown): Watched | undefined => {
      const watched = graph.find(object);
      if (watched) compared.push(watched);
      return watched;
    };
    if (suspect.differs((accepted, now) => isEqualData([accepted, now], find))) {
      return graph.isReached(suspect);
    }
    this.suspects.delete(suspect);
    for (const one of compared) (one.vouchesFor ??= new Set()).add(suspect);
    return false;
  }

  private acceptPresent(): void {
    this.acceptAs(++this.requests, new Map([...this.graph.members].map((one) => [one, undefined])));
  }

  private acceptAs(number: number, graph: Map<Watched, Contents | undefined>): void {
    if (this.hasEnded) return;
    this.accepted = number;
    this.suspects.clear();
    for (const [watched, contents] of graph) {
      watched.acceptedIn = number;
      watched.vouchesFor = undefined;
      watched.accept(contents);
      if (contents && this.graph.members.has(watched)) this.examine(watched);
    }
    this.news.tick();
    deliver();
  }

  /** Ends the step in progress, with the plain data that has been mutated in place and not announced. */
  private catchUp(): void {
    for (const one of this.graph.members) one.findMutations();
    this.finish(false);
  }

  /** Ends the step in progress, and lets go of what has left the graph in it. */
  private finish(isTold = true): void {
    for (const one of this.served) if (this.graph.members.has(one)) one.findMutations();
    this.served.clear();
    this.history.close();
    this.graph.sweep();
    this.news.tick();
    if (isTold) deliver();
  }

  /** The earlier graph has what listeners wrote at the time, so what they write in answer now is taken back. */
  private restore(run: () => void, isStep: boolean): void {
    try {
      for (let turn = 0; turn < MAX_ANSWERS; turn++) {
        const answers: Change[] = [];
        this.aside = isStep && !turn ? undefined : [];
        holdNotifications(() => {
          run();
          this.news.tick();
          this.aside = answers;
        });
        if (!answers.length) break;
        run = (): void => takeBack(answers);
      }
    } finally {
      this.aside = undefined;
      this.finish();
    }
  }
}
