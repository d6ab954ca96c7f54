// Lays a background behind the lines of errors. It is done on the painted text, so that it lies beneath the log's own
// colours as well as ours.
import { type LineLooks, Look, LookFlag } from "../kernel/index.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { Byte, trimmedEnd } from "../support/bytes.js";

/** Where lines wrap. It is asked for each batch, since a window may change its size. */
export interface Margins {
  columns: number;
  /** How many columns are taken before that line of the batch, by its label and its number. */
  indentOf(line: number): number;
}

const SEQUENCES = /\x1b(?:\[[\d;:]*[mK]|\]8;[^\x07\x1b]*(?:\x07|\x1b\\))/g;
const ERASE = Buffer.from("\x1b[K");
const NO_BACKGROUND = Buffer.from("\x1b[49m");
const TAB_STOP = 8;
const TINTED = new ByteBuilder();

/** `tint` is the sequence that sets the background. The result is valid until the next call. */
export function addTint(
  painted: Buffer,
  { count, rows, terminator }: LineLooks,
  tint: Buffer,
  margins?: Margins,
): Buffer {
  const isTinted = (line: number): boolean => (rows[line * Look.Count + Look.Flags] & LookFlag.InError) !== 0;
  while (count > 0 && !isTinted(count - 1)) count--;
  if (count === 0) return painted;
  let copied = 0;
  for (let line = 0, start = 0, next = 0; line < count && start < painted.length; line++, start = next) {
    next = painted.indexOf(terminator, start) + 1 || painted.length;
    if (!isTinted(line)) continue;
    const end = trimmedEnd(painted, start, next);
    TINTED.append(painted, copied, start);
    TINTED.append(tint);
    // The row is erased first, since a tab paints no background.
    TINTED.append(ERASE);
    copyTinted(painted, start, end, tint);
    const mayWrap = margins !== undefined && end < next;
    if (
      mayWrap &&
      leavesRoomInLaterRow(painted.toString("latin1", start, end), margins.indentOf(line), margins.columns)
    )
      TINTED.append(ERASE);
    TINTED.append(NO_BACKGROUND);
    copied = end;
  }
  TINTED.append(painted, copied);
  return TINTED.take();
}

/** The tint is set again after each sequence that leaves no background. */
function copyTinted(painted: Buffer, from: number, to: number, tint: Buffer): void {
  for (let at = from; at < to; at++) {
    if (painted[at] !== Byte.Escape || painted[at + 1] !== Byte.OpenBracket) continue;
    const parameters = at + 2;
    for (at = parameters; painted[at] >= Byte.Zero && painted[at] <= Byte.Semicolon; ) at++;
    if (painted[at] !== Byte.LowerM || !clearsBackground(painted, parameters, at)) continue;
    TINTED.append(painted, from, at + 1);
    TINTED.append(tint);
    from = at + 1;
  }
  TINTED.append(painted, from, to);
}

function clearsBackground(bytes: Buffer, start: number, end: number): boolean {
  let isCleared = false;
  // A colour's code is followed by 5 and its index, or by 2 and its three parts.
  let skipped = 0;
  let isColorNext = false;
  for (let at = start; at <= end; at++) {
    let code = 0;
    for (; bytes[at] < Byte.Colon; at++) code = 10 * code + bytes[at] - Byte.Zero;
    const hasParts = bytes[at] === Byte.Colon;
    while (at < end && bytes[at] !== Byte.Semicolon) at++;
    if (isColorNext) skipped = code === 5 ? 2 : 4;
    isColorNext = skipped === 0 && !hasParts && (code === 38 || code === 48 || code === 58);
    if (skipped > 0) skipped--;
    else if (code === 0 || code === 49) isCleared = true;
    else if ((code >= 40 && code <= 48) || code >= 100) isCleared = false;
  }
  return isCleared;
}

/** Where a line ends in a row's last column, erasing would take its last character. So it is left if there is any doubt. */
function leavesRoomInLaterRow(painted: string, indent: number, columns: number): boolean {
  if (painted.length + indent < columns && !painted.includes("\t")) return false;
  const text = painted.replace(SEQUENCES, "");
  if (/[^\t -~]/.test(text)) return false;
  const [first, ...cells] = text.split("\t");
  let width = indent + first.length;
  for (const cell of cells) {
    if (width >= columns - TAB_STOP) return false;
    width += TAB_STOP - (width % TAB_STOP) + cell.length;
  }
  return width > columns && width % columns !== 0;
}
