// What a line is, beside any sign of failure that it has.

const PROGRESS =
  /^\W*(?:INFO\W+)?(?:(?:Download|Install|Fetch|Compil)ed|(?:Download|Install|Fetch|Compil|Build|Collect|Unpack|Extract|Resolv|Receiv|Select|Prepar|Copy|Us|Pull|Upload|Sett)ing)\b|^\W*(?:Get:|Hit:|Progress\b)|\d ?[kKMG]i?B\/s|^(?:\S+ )?[.sx]+ *(?:\[ *\d+%\])?$/;
/** A place in a source file with a remark, a line of a diff, or what a test expected and got. */
const DETAIL =
  /^\W*(?:\w+\] +)?[\w./\\@-]+\.\w+(?::\d+|\(\d+|:\[\d+)|^\s*(?:\d+:\d+ |[-+E] |> (?![A-Z]\w* )|[-+]{3} |@@ |\^)|^[-+]\s*\w|^\W*(?:expected|actual|received|got|want|left|right|but was)\b/i;
/** Unlike a level, such a tag names a thread or a test. */
const LONG_TAG = /\[[^\]]{9,}\]/g;
const OPENING = /^[^A-Za-z[]*(?:\[[^\]]*\][^A-Za-z[]*)*[A-Za-z]*/;

export function isProgress(line: string): boolean {
  return PROGRESS.test(line);
}

/** As in `^^^`, which points at a place in the line above it. */
export function isPointer(line: string): boolean {
  return /^[\s|]*[\^~]/.test(line);
}

/** Up to the end of the first word that is not a tag in brackets. The lines of a series have the same. */
export function openingOf(line: string): string {
  return withoutNumbers(OPENING.exec(line)?.[0] ?? "").replace(LONG_TAG, "[]");
}

export function withoutNumbers(line: string): string {
  return line.replace(/\d+/g, "0");
}

export function isDetail(line: string): boolean {
  return DETAIL.test(line);
}
