// What a terminal would show of a line that has no escape sequences left.
import { Byte } from "../support/bytes.js";

/** Marks for a CI server's web page, which a terminal overwrites at once. They may follow a line's own text. */
const HIDDEN_MARKS = /(?:travis_(?:fold|time):(?:start|end)|section_(?:start|end):\d+):[^\s]*\r?/g;
/** Escape sequences that some program has spelt out, as `gh run view --log` does. */
const SPELT_SEQUENCES = /\^\[(?:\[[\d;?]*[A-Za-z]|\(B)/g;
const FAILURE_WORD = /err|fail|fatal/i;
const NEEDS_CLEANING = /[\r\0\b\ufeff]|\^\[|travis_|section_/;

/** The states of a line that was drawn several times, as a progress bar is. There is at least one. */
export function findStates(line: string): string[] {
  const text = line.trimEnd();
  if (!NEEDS_CLEANING.test(text)) return [text];
  const states = text
    .replace(SPELT_SEQUENCES, "")
    .replace(HIDDEN_MARKS, "")
    .replace(/[\0\ufeff]/g, "")
    .split("\r")
    .map((state) => applyBackspaces(state).trimEnd())
    .filter((state) => state !== "");
  return states.length > 0 ? states : [""];
}

/**
 * Puts spaces in the place of spelt sequences, marks and lone CRs, so that every offset stays. Of a line's earlier
 * states, only those with a word for failure are left. The result is `lines` itself if there is nothing to do.
 */
export function blankHiddenText(lines: Buffer): Buffer {
  if (!lines.includes("^[[") && !lines.includes("travis_") && !hasLoneReturn(lines)) return lines;
  const text = lines.toString("latin1").replace(SPELT_SEQUENCES, blank).replace(HIDDEN_MARKS, blank);
  return Buffer.from(text.split("\n").map(blankEarlierStates).join("\n"), "latin1");
}

function blankEarlierStates(line: string): string {
  const lastStart = line.trimEnd().lastIndexOf("\r") + 1;
  if (lastStart === 0) return line;
  const earlier = line.slice(0, lastStart).split("\r");
  return earlier.map((state) => (FAILURE_WORD.test(state) ? state : blank(state))).join(" ") + line.slice(lastStart);
}

function blank(text: string): string {
  return " ".repeat(text.length);
}

function hasLoneReturn(lines: Buffer): boolean {
  let at = lines.indexOf(Byte.CarriageReturn);
  while (at >= 0 && lines[at + 1] === Byte.LineFeed) at = lines.indexOf(Byte.CarriageReturn, at + 2);
  return at >= 0;
}

function applyBackspaces(state: string): string {
  if (!state.includes("\b")) return state;
  const kept: string[] = [];
  for (const character of state) {
    if (character === "\b") kept.pop();
    else kept.push(character);
  }
  return kept.join("");
}

/** `state` is counted from the last, which is what a terminal would be left with. */
export function visibleText(line: string, state: number): string {
  const states = findStates(line);
  return states.at(-1 - state) ?? states[0];
}
