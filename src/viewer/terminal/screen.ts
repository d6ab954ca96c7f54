export interface Size {
  columns: number;
  rows: number;
}

export interface Frame {
  /** One for each row of the window. None is wider than it, and each closes its own colours. */
  rows: string[];
  /** The cursor's column in the last row. It is hidden without one. */
  cursor: number | undefined;
}

/** Terminals that know this mode show what lies between in one go. */
const BEGIN_UPDATE = "\x1b[?2026h\x1b[?25l";
const END_UPDATE = "\x1b[?2026l";

/** What to write to get from one frame to the next: only the rows that differ. */
export function describeChanges(shown: Frame | undefined, { rows, cursor }: Frame): string {
  const changes = rows.map((row, i) => (row === shown?.rows[i] ? "" : `\x1b[${i + 1}H\x1b[K${row}`)).join("");
  if (changes === "" && cursor === shown?.cursor) return "";
  const placing = cursor === undefined ? "" : `\x1b[${rows.length};${cursor + 1}H\x1b[?25h`;
  return BEGIN_UPDATE + changes + placing + END_UPDATE;
}
