// Runs of whole lines in a text, as `start, end` pairs in order.

/** The runs that lie in both lists. Runs that touch are joined. */
export function intersectRanges(first: number[], second: number[]): number[] {
  const shared: number[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    const start = Math.max(first[i], second[j]);
    const end = Math.min(first[i + 1], second[j + 1]);
    if (start < end && start === shared.at(-1)) shared[shared.length - 1] = end;
    else if (start < end) shared.push(start, end);
    if (first[i + 1] === end) i += 2;
    else j += 2;
  }
  return shared;
}

/** What lies between the runs, in a text of that length. Some of these may be empty. */
export function invertRanges(ranges: number[], length: number): number[] {
  return [0].concat(ranges, length);
}

/** For offsets between the lines of `text`, the matching offsets in the `bytes` that it was made of, line for line. */
export function findSameLines(bytes: Buffer, text: Buffer, offsets: number[], terminator: number): number[] {
  if (text === bytes) return offsets;
  let inText = 0;
  let inBytes = 0;
  return offsets.map((offset) => {
    while (inText < offset) {
      inText = text.indexOf(terminator, inText) + 1 || text.length;
      inBytes = bytes.indexOf(terminator, inBytes) + 1 || bytes.length;
    }
    return offset === text.length ? bytes.length : inBytes;
  });
}
