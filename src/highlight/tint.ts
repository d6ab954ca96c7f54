// Lays a background behind the lines of errors. It is done on the painted text, so that it lies beneath the log's own
// colours as well as ours.
import { type LineLooks, Look, LookFlag } from "../kernel/index.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { Byte } from "../support/bytes.js";

/** Where lines wrap. It is asked for each batch, since a window may change its size. */
export interface Margins {
  columns: number;
  /** How many columns are taken before that line of the batch, by its label and its number. */
  indentOf(line: number): number;
}

const SGR = /\x1b\[([\d;:]*)m/g;
const SEQUENCES = /\x1b(?:\[[\d;:]*[mK]|\]8;[^\x07\x1b]*(?:\x07|\x1b\\))/g;
const ERASE = "\x1b[K";
const NO_BACKGROUND = "\x1b[49m";
const TAB_STOP = 8;
const MAX_REMEMBERED = 4096;
const CLEARING = new Map<string, boolean>();
const TINTED = new ByteBuilder();

/** `tint` is the sequence that sets the background. The result is valid until the next call. */
export function addTint(
  painted: Buffer,
  { count, rows, terminator }: LineLooks,
  tint: string,
  margins?: Margins,
): Buffer {
  const isTinted = (line: number): boolean => (rows[line * Look.Count + Look.Flags] & LookFlag.InError) !== 0;
  const restore = (sequence: string, parameters: string): string =>
    clearsBackground(parameters) ? sequence + tint : sequence;
  while (count > 0 && !isTinted(count - 1)) count--;
  if (count === 0) return painted;
  let copied = 0;
  for (let line = 0, start = 0; line < count && start < painted.length; line++) {
    const next = painted.indexOf(terminator, start) + 1 || painted.length;
    if (isTinted(line)) {
      let end = next;
      while (end > start && (painted[end - 1] === Byte.LineFeed || painted[end - 1] === Byte.CarriageReturn)) end--;
      const text = painted.toString("latin1", start, end);
      const fillsLastRow = end < next && margins && leavesRoomInLaterRow(text, margins.indentOf(line), margins.columns);
      // The row is erased first, since a tab paints no background.
      const tinted = tint + ERASE + text.replace(SGR, restore) + (fillsLastRow ? ERASE : "") + NO_BACKGROUND;
      TINTED.append(painted, copied, start);
      TINTED.append(Buffer.from(tinted, "latin1"));
      copied = end;
    }
    start = next;
  }
  TINTED.append(painted, copied);
  return TINTED.take();
}

function clearsBackground(parameters: string): boolean {
  let isCleared = CLEARING.get(parameters);
  if (isCleared !== undefined) return isCleared;
  isCleared = false;
  for (const [parameter] of `${parameters};`.matchAll(/[345]8;5;\d+;|[345]8;2(?:;\d+){3};|[^;]*;/g)) {
    const code = Number.parseInt(parameter, 10) || 0;
    if (code === 0 || code === 49) isCleared = true;
    else if ((code >= 40 && code <= 48) || code >= 100) isCleared = false;
  }
  if (CLEARING.size < MAX_REMEMBERED) CLEARING.set(parameters, isCleared);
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
