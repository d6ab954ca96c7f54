import { isAscii } from "node:buffer";
import { Limit, Needles } from "../kernel/index.js";
import { BYTE_ALPHABET, ODD_CASES } from "../regex/byte-alphabet.js";
import type { RegexGuard, Usage } from "../regex/guard.js";
import { LineText } from "../regex/line-text.js";
import type { Pattern } from "../regex/pattern.js";
import { findRequiredTexts } from "../regex/required-texts.js";
import { Byte } from "../support/bytes.js";
import { once } from "../support/once.js";
import { takesShortcuts } from "../support/shortcuts.js";

export interface SearchedPattern {
  pattern: Pattern;
  usage: Usage;
  /** It cannot backtrack, so it needs no guard. */
  isPlainText: boolean;
}

/** Loading the regex parser costs about what it saves on this much text. */
const BYTES_BEFORE_NEEDLES = 128 * 1024;

/** Finds the lines that any of some regexes match. Only lines that hold a text which they need are looked at. */
export class LineSearch {
  private bytesSeen = 0;
  private readonly needles = once(() => {
    if (!takesShortcuts()) return undefined;
    return Needles.for(this.patterns.flatMap(({ pattern }) => findRequiredTexts(pattern.forUnicode(), BYTE_ALPHABET)));
  });

  constructor(
    private readonly patterns: SearchedPattern[],
    private readonly guard: RegexGuard,
  ) {}

  /** `start, end` pairs for the lines of `text`, which has no escape sequences. Each end is past its terminator. */
  find(text: Buffer, terminator: number = Byte.LineFeed): number[] {
    this.bytesSeen += text.length;
    const needles = this.bytesSeen >= BYTES_BEFORE_NEEDLES && terminator === Byte.LineFeed ? this.needles() : undefined;
    // Only lines that were rewritten can outgrow what the kernel takes.
    const isPrefiltered = needles !== undefined && text.length <= Limit.Text && !hasOddCase(text);
    const candidates = isPrefiltered ? needles.findLines(text) : cutLines(text, terminator);
    const found: number[] = [];
    if (candidates.length === 0) return found;
    const line = new LineText(text, !isPrefiltered);
    let next = 0;
    const resume = (): void => {
      for (; next < candidates.length; next += 2) {
        const start = candidates[next];
        const end = candidates[next + 1];
        line.select(skipNuls(text, start), trimLineEnd(text, start, end));
        // The guard may cut in anywhere, and then this line is tried again.
        if (this.matches(line) && found.at(-1) !== end) found.push(start, end);
      }
    };
    if (this.patterns.every(({ isPlainText }) => isPlainText)) resume();
    else this.guard.run(resume);
    return found;
  }

  private matches(line: LineText): boolean {
    for (const { pattern, usage } of this.patterns)
      if (this.guard.exec(usage, line.regexFor(pattern), line.text, 0)) return true;
    return false;
  }
}

function hasOddCase(text: Buffer): boolean {
  return !isAscii(text) && ODD_CASES.some((letter) => text.includes(letter));
}

function cutLines(text: Buffer, terminator: number): number[] {
  const lines: number[] = [];
  for (let start = 0; start < text.length; start = lines[lines.length - 1])
    lines.push(start, text.indexOf(terminator, start) + 1 || text.length);
  return lines;
}

function skipNuls(text: Buffer, at: number): number {
  while (text[at] === Byte.Nul) at++;
  return at;
}

function trimLineEnd(text: Buffer, start: number, end: number): number {
  if (end > start && text[end - 1] === Byte.LineFeed) end--;
  return end > start && text[end - 1] === Byte.CarriageReturn ? end - 1 : end;
}
