import { noticeText } from "../../output/notice.js";
import type { Note } from "../store/notes.js";
import { ShownLine } from "./shown-line.js";
import { parseStyles } from "./styled-text.js";
import { STYLES } from "./styles.js";

/** A row of tspin's own. Without a note it is the gap between two groups of context. */
export function showNote(note: Note | undefined, columns: number): ShownLine {
  if (note === undefined) return new ShownLine(parseStyles(`${STYLES.faint}--`));
  if (note.kind === "notice") return new ShownLine(parseStyles(STYLES.faint + noticeText(note.text, false)));
  return new ShownLine(parseStyles(STYLES.bold + `── ${note.text} `.padEnd(columns, "─").slice(0, columns)));
}
