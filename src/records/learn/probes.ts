const PROBE_COUNT = 64;
const PROBE_BYTES = 1024;

/**
 * Evenly spaced samples of a log of `size` bytes, in order. The first is at its start, and the last ends at its end.
 * No two overlap, so a small log gives fewer. A sample may begin and end in mid-line.
 */
export function takeProbes(size: number, readAt: (position: number, length: number) => Buffer): Buffer[] {
  const count = Math.min(PROBE_COUNT, Math.ceil(size / PROBE_BYTES));
  const spacing = Math.max(PROBE_BYTES, (size - PROBE_BYTES) / (PROBE_COUNT - 1));
  return Array.from({ length: count }, (_, i) => {
    // An even position keeps the characters of UTF-16 whole.
    const position = 2 * Math.round((i * spacing) / 2);
    return readAt(position, Math.min(PROBE_BYTES, size - position));
  });
}
