/** The indexes of a longest increasing subsequence, skipping negative values. Last index first. */
export function longestRun(values: readonly number[]): number[] {
  /** For each length, where the run of that length with the lowest last value ends. */
  const ends: number[] = [];
  const before: (number | undefined)[] = [];
  values.forEach((value, index) => {
    if (value < 0) return;
    // Most values extend the longest run, and need no search.
    let low = values[ends[ends.length - 1]!]! < value ? ends.length : 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]!]! < value) low = middle + 1;
      else high = middle;
    }
    before[index] = ends[low - 1];
    ends[low] = index;
  });
  const run: number[] = [];
  for (let index = ends.at(-1); index !== undefined; index = before[index]) run.push(index);
  return run;
}
