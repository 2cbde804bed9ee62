/**
 * A queue for walking a graph. What a list holds comes before what a field does, since a list knows
 * its members, where a field may merely pick one of them.
 */
export class ListsFirst<T> {
  private readonly listed: T[] = [];
  private readonly others: T[] = [];

  add(step: T, isListed: boolean): void {
    (isListed ? this.listed : this.others).push(step);
  }

  /** Gives every step, those that are added meanwhile included, and leaves the queue empty. */
  *drain(): Generator<T> {
    const { listed, others } = this;
    for (let [inListed, inOthers] = [0, 0]; inListed < listed.length || inOthers < others.length;) {
      yield inListed < listed.length ? listed[inListed++]! : others[inOthers++]!;
    }
    listed.length = others.length = 0;
  }
}
