interface Level<T> {
  readonly depth: number;
  readonly items: T[];
  next: number;
}

/** Yields the shallowest item first, and items of one depth in the order they came. */
export class DepthQueue<T> {
  /** Shallowest first. Few depths have work at once, so a scan beats a heap. */
  private readonly levels: Level<T>[] = [];

  add(item: T, depth: number): void {
    const { levels } = this;
    let index = 0;
    while (index < levels.length && levels[index]!.depth < depth) index++;
    if (levels[index]?.depth === depth) levels[index]!.items.push(item);
    else levels.splice(index, 0, { depth, items: [item], next: 0 });
  }

  peek(): T | undefined {
    const [level] = this.levels;
    return level?.items[level.next];
  }

  /** Drops the item that `peek` gave. */
  advance(): void {
    const level = this.levels[0]!;
    if (++level.next === level.items.length) this.levels.shift();
  }
}
