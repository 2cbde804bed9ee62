/** Marks the members of a longest increasing subsequence, skipping negative values. */
export function longestRun(values: readonly number[]): Uint8Array {
  /** For each length, where the run of that length with the lowest last value ends. */
  const ends = new Int32Array(values.length + 1).fill(-1);
  const before = ends.slice();
  let length = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (value < 0) continue;
    // Most values extend the longest run, and need no search.
    let low = length && values[ends[length]!]! < value ? length : 0;
    for (let high = length; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (values[ends[middle]!]! < value) low = middle;
      else high = middle - 1;
    }
    before[index] = ends[low]!;
    ends[++low] = index;
    if (low > length) length = low;
  }
  const run = new Uint8Array(values.length);
  for (let index = ends[length]!; index >= 0; index = before[index]!) run[index] = 1;
  return run;
}
