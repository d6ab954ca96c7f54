// What a line is, beside any sign of failure that it has.

const PASS_MARK =
  /^\s*(?:[✓✔√] |ok\b|(?:X?PASS|PASSED|SKIP|SKIPPED|XFAIL)\b|--- (?:PASS|SKIP)|=== [A-Z]+ |\[ *(?:OK|RUN|PASS(?:ED)?) *\])/;
const PASS_WORD =
  /(?:\.\. ?(?:ok|OK|[Pp]assed|skipped|ignored)|\s(?:PASS(?:ED)?|SKIPPED|XFAIL|passed \(.*\)))\b[^a-zA-Z]*$|\] (?:PASSED|SKIPPED|XFAIL) /;
const PROGRESS =
  /^\W*(?:INFO\W+)?(?:(?:Download|Install|Fetch|Compil)ed|(?:Download|Install|Fetch|Compil|Build|Collect|Unpack|Extract|Resolv|Receiv|Select|Prepar|Copy|Us|Pull|Upload|Sett)ing)\b|^\W*(?:Get:|Hit:|Progress\b)|\d ?[kKMG]i?B\/s|^(?:\S+ )?[.sx]+ *(?:\[ *\d+%\])?$/;
/** A place in a source file with a remark, a line of a diff, or what a test expected and got. */
const DETAIL =
  /^\W*[\w./\\@-]+\.\w+(?::\d+|\(\d+|:\[\d+)|^\s*(?:\d+:\d+ |[-+>E] |[-+]{3} |@@ |\^)|^[-+]\s*\w|^\W*(?:expected|actual|received|got|want|left|right|but was)\b/i;

export function opensAsPassed(line: string): boolean {
  return PASS_MARK.test(line);
}

export function endsAsPassed(line: string): boolean {
  return PASS_WORD.test(line);
}

export function isProgress(line: string): boolean {
  return PROGRESS.test(line);
}

/** As in `^^^`, which points at a place in the line above it. */
export function isPointer(line: string): boolean {
  return /^[\s|]*[\^~]/.test(line);
}

export function withoutNumbers(line: string): string {
  return line.replace(/\d+/g, "0");
}

export function isDetail(line: string): boolean {
  return DETAIL.test(line);
}
