// A prefix shows in far fewer lines than a head may have, and trying each part on all of them would slow every start.

const SPREAD_LINES = 40;
const MAX_FRAME_LINES = 4;
/** What may be a frame behind a prefix, also in a string. Its indent shows best where that prefix ends. */
const INDENTED_FRAME = /(?: {2}|\t|\\t)(?:at |from |File \\?"|#\d|\/)/g;

/** Lines from all over the head, in their order, with the first few that may be frames. */
export function samplePrefixLines(head: Buffer, terminator: number): Buffer {
  const text = head.toString("latin1");
  const lineEnd = String.fromCharCode(terminator);
  const starts = new Set<number>();
  const findStart = (at: number): number => text.lastIndexOf(lineEnd, at - 1) + 1;
  const findEnd = (at: number): number => text.indexOf(lineEnd, at) + 1 || text.length;
  const all: number[] = [];
  for (let at = 0; at < text.length; at = findEnd(at)) all.push(at);
  const stride = Math.max(1, all.length / SPREAD_LINES);
  for (let line = 0; line < all.length; line += stride) starts.add(all[Math.floor(line)]);
  INDENTED_FRAME.lastIndex = 0;
  for (let frames = 0; frames < MAX_FRAME_LINES && INDENTED_FRAME.test(text); frames++) {
    starts.add(findStart(INDENTED_FRAME.lastIndex));
    INDENTED_FRAME.lastIndex = findEnd(INDENTED_FRAME.lastIndex);
  }
  const lines = [...starts].sort((a, b) => a - b).map((start) => text.slice(start, findEnd(start)));
  return Buffer.from(lines.join(""), "latin1");
}
