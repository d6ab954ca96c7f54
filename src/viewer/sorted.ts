/** How many of the ascending `values` are less than `limit`. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function includes(values: ArrayLike<number>, wanted: number): boolean {
  return values[countBelow(values, wanted)] === wanted;
}

/** The values of several ascending lists, each once. */
export function sortedUnion(lists: number[][]): number[] {
  const filled = lists.filter(({ length }) => length > 0);
  if (filled.length <= 1) return filled[0] ?? [];
  const union: number[] = [];
  for (const value of new Float64Array(([] as number[]).concat(...filled)).sort())
    if (value !== union.at(-1)) union.push(value);
  return union;
}
