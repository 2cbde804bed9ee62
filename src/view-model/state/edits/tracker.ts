import { Cell } from '../../../reactivity/cell.js';
import { itemsCell } from '../../../reactivity/cells.js';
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
import type { Change, Contents, Watched } from './watched.js';

/** How often the writes that listeners make in answer to an undo are taken back in turn. */
const MAX_ANSWERS = 10;

/** The state behind `trackEdits`: the graph, its history, and what of it has been accepted. */
export class Tracker implements GraphListener {
  private readonly graph: Graph;
  private readonly history: History;
  /** Changes with anything that the flags depend on. */
  private readonly news = new Cell('edits');
  /** The accepted members of the graph that hold something else now, which may be equal data. */
  private readonly suspects = new Set<Watched>();
  /** The suspect that was last found to differ. */
  private witness: Watched | undefined;
  /** Each request to accept has a number, so that a slow one does not overrule a later one. */
  private requests = 0;
  private accepted = 0;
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
  flag(name: 'dirty' | 'canUndo' | 'canRedo'): ComputedCell {
    return new ComputedCell(name, this, () => {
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

  /** Notes the graph as it is now, and gives the function that makes that the accepted one. */
  prepareToAccept(): () => void {
    this.catchUp();
    const number = ++this.requests;
    const graph = new Map([...this.graph.members].map((one) => [one, one.contents()]));
    deliver();
    return () => number > this.accepted && untracked(() => this.acceptAs(number, graph));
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
    this.history.clear();
    this.finish();
  }

  readonly changed = (change: Change): void => {
    const { watched } = change;
    this.graph.update(change);
    if (serverWrites.count) {
      watched.acceptChange(change);
      if (itemsCell(watched.object)) this.history.forget(watched);
      this.history.endSoon();
    } else if (this.aside) this.aside.push(change);
    else this.history.add(change);
    this.examine(watched);
    this.news.tick();
  };

  entered(watched: Watched, hasShifted: boolean): void {
    if (hasShifted) this.history.forget(watched);
    if (serverWrites.count && !this.isAccepted(watched)) {
      watched.acceptedIn = this.accepted;
      watched.accept();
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
  }

  private isDirty(): boolean {
    const { graph, suspects, witness } = this;
    const isEqual = (accepted: unknown, now: unknown): boolean =>
      isEqualData([accepted, now], (object) => graph.find(object));
    const differs = (one: Watched): boolean => one.differs(isEqual) && graph.isReached(one);
    if (witness && suspects.has(witness) && differs(witness)) return true;
    for (const one of suspects) {
      if (differs((this.witness = one))) return true;
      this.examine(one);
    }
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
