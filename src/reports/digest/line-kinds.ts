// What a line is, beside any sign of failure that it has.
import { hasPassed } from "../../records/failure-signs.js";

const PROGRESS =
  /^\W*(?:INFO\W+)?(?:(?:Download|Install|Fetch|Compil)ed|(?:Download|Install|Fetch|Compil|Build|Collect|Unpack|Extract|Resolv|Receiv|Select|Prepar|Copy|Us|Pull|Upload|Sett)ing)\b|^\W*(?:Get:|Hit:|Progress\b)|\d ?[kKMG]i?B\/s|^(?:\S+ )?[.sx]+ *(?:\[ *\d+%\])?$/;

/** A test that passed, or progress. */
export function isRoutine(line: string): boolean {
  return hasPassed(line) || PROGRESS.test(line);
}

/** As in `^^^`, which points at a place in the line above it. */
export function isPointer(line: string): boolean {
  return /^[\s|]*[\^~]/.test(line);
}

/** It opens with a place in a source file, or with a line and a column. */
export function hasPlace(line: string): boolean {
  return /^\W*(?:\w+\] *)?(?:[\w./\\@:-]+\.\w+(?::\d+|\(\d+|:\[\d+)|\d+:\d+ )/.test(line);
}

/** It is -1 for a blank line. */
export function indentOf(line: string): number {
  return line.search(/\S/);
}

export function withoutNumbers(line: string): string {
  return line.replace(/\d+/g, "0");
}
