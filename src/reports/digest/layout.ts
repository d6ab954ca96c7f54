// Decides which lines fit. Gaps and notes take room too, so a choice is measured by writing it out.
import { groupBy } from "../../patterns/group-by.js";
import { widthOf } from "../../support/widths.js";
import type { Candidate } from "./candidates.js";
import type { Collector } from "./collector.js";
import { type ListedLine, rankListedLines, writeList } from "./failure-list.js";
import type { Failures } from "./failures.js";
import type { HeldLog } from "./held-log.js";
import type { Remarks } from "./remarks.js";
import { type Choice, gapRows, numberedRow, type Row, type RowWriter } from "./rows.js";
import type { Verdict } from "./verdict.js";

/** One input's share of the digest. */
export interface Part {
  input: Collector;
  log: HeldLog;
  writer: RowWriter;
  verdict: Verdict;
  /** The line of `log` at which the failure most likely begins. Without one, nothing looks like a failure. */
  lead: number | undefined;
  failures: Failures;
  candidates: Candidate[];
}

export interface Room {
  /** How many bytes the rows take. */
  measure(rows: Row[]): number;
  /** The terminal's window, where the digest has to fit that. */
  window?: { rows: number; columns: number };
  /** The failures are listed even where the whole log takes only one screen. */
  listsAlways?: boolean;
}

export interface Frame extends Room {
  remarks: Remarks;
  maxBytes: number;
  /** Whether the collectors still have every line as it stands. */
  hasWholeLines: boolean;
}

type PartLine = Candidate & { part: Part };
/** For each part, the lines of its list of failures. */
type Lists = Map<Part, ListedLine[]>;

/** A line is cut to the first of these, or to the second if its score is high or there is room. */
const LINE_BYTES = 320;
const IMPORTANT_LINE_BYTES = 1500;
const IMPORTANT_SCORE = 0.4;
/** In a window, a line that names or explains a failure may take so many rows, and any other one. */
const ROWS_OF_KEY_LINE = 3;
const MIN_LINE_BYTES = 30;
const NUMBER_COLUMNS = "* 12345: ".length;
/** Once a line no longer fits, this many more are tried, since a shorter one may. */
const LAST_TRIES = 12;
const SHORTEST_ROW = "1:\n".length;
const FIRST_TRY = 128;
const FIRST_SCREEN_ROWS = 24;
/** Of a run that passed, so many last lines are shown. */
const LINES_OF_PASSED = 12;

export function layOut(parts: Part[], frame: Frame): Row[] {
  const lists = chooseLists(parts, frame);
  return layOutWhole(parts, lists, frame) ?? layOutBest(parts, lists, frame);
}

function fits(rows: Row[], { measure, maxBytes, window }: Frame): boolean {
  const heightOf = ({ before = "", text = "", after = "" }: Row, columns: number): number =>
    Math.max(1, Math.ceil(widthOf((before + text + after).replaceAll("\t", " ".repeat(8))) / columns));
  if (window && rows.reduce((sum, row) => sum + heightOf(row, window.columns), 0) > window.rows) return false;
  return measure(rows) <= maxBytes;
}

/** Nothing if the lines do not all fit. They stand as they are, or else without their envelopes and repeats. */
function layOutWhole(parts: Part[], lists: Lists, frame: Frame): Row[] | undefined {
  const heldLines = parts.reduce((sum, { log }) => sum + log.count, 0);
  if (heldLines > frame.maxBytes / SHORTEST_ROW) return undefined;
  const needsList = frame.listsAlways || heldLines + parts.length > FIRST_SCREEN_ROWS;
  const listOf = (part: Part): ListedLine[] => (needsList ? (lists.get(part) ?? []) : []);
  const keyLinesOf = (part: Part): ListedLine[] => listOf(part).filter(({ isKey }) => isKey);
  for (const write of frame.hasWholeLines ? [writeAsTheyStand, writeAll] : [writeAll]) {
    const written = parts.map(write);
    const tries = [listOf, keyLinesOf].map((choose) =>
      parts.flatMap((part, i) => writePart(part, choose(part), written[i], frame)),
    );
    const fitting = tries.find((rows) => fits(rows, frame));
    if (fitting) return fitting;
  }
  return undefined;
}

function layOutBest(parts: Part[], lists: Lists, frame: Frame): Row[] {
  const showsFailure = ({ lead, verdict }: Part): boolean => lead !== undefined && verdict !== "passed";
  const hasFailure = parts.some(showsFailure);
  const endLines = Math.ceil(frame.maxBytes / SHORTEST_ROW / parts.length);
  const candidatesOf = (part: Part): Candidate[] => {
    if (hasFailure) return showsFailure(part) ? part.candidates : [];
    return lastLinesOf(part, part.verdict === "passed" ? LINES_OF_PASSED : endLines);
  };
  const all = parts.flatMap((part) => candidatesOf(part).map((candidate) => ({ ...candidate, part })));
  all.sort((a, b) => b.value - a.value);
  const write = (lines: PartLine[], hasRoom = false): Row[] => writeChosen(parts, lists, lines, frame, hasRoom);
  // Where there is room, the passages repeat the lines of the list, so that each can be read by itself.
  const whole =
    all.length < frame.maxBytes / SHORTEST_ROW
      ? [write(all, true), write(all)].find((rows) => fits(rows, frame))
      : undefined;
  if (whole) return whole;
  const ranked = all.filter(({ part, line }) => !lists.get(part)?.some((listed) => listed.line === line));
  const count = findLargest(ranked.length, (tried) => fits(write(ranked.slice(0, tried)), frame));
  const chosen = ranked.slice(0, count);
  // The end of a log is shown with no holes.
  const lastTries = hasFailure ? ranked.slice(count + 1, count + LAST_TRIES) : [];
  for (const line of lastTries) if (fits(write([...chosen, line]), frame)) chosen.push(line);
  return write(chosen);
}

/** They fill the first screen. Several inputs take turns. */
function chooseLists(parts: Part[], frame: Frame): Lists {
  const isAnyFailed = parts.some(({ verdict, lead }) => verdict !== "passed" && lead !== undefined);
  const wanted = parts.filter(({ verdict }) => verdict !== "passed" || !isAnyFailed);
  const all = wanted.flatMap((part) => rankListedLines(part).map((line, turn) => ({ part, line, turn })));
  all.sort((a, b) => a.turn - b.turn);
  const listsOf = (count: number): Lists =>
    new Map(
      [...groupBy(all.slice(0, count), ({ part }) => part)].map(([part, lines]) => [
        part,
        lines.map(({ line }) => line),
      ]),
    );
  // Of a run that passed, the end says more than its errors.
  const height =
    Math.min(FIRST_SCREEN_ROWS + 1, frame.window?.rows ?? Number.POSITIVE_INFINITY) / (isAnyFailed ? 1 : 2);
  const isFirstScreen = (count: number): boolean => {
    const rows = writeChosen(parts, listsOf(count), [], frame, false);
    return rows.length <= height && fits(rows, frame);
  };
  return listsOf(findLargest(Math.min(all.length, FIRST_SCREEN_ROWS), isFirstScreen));
}

function lastLinesOf({ log }: Part, count: number): Candidate[] {
  const length = Math.min(log.count, count);
  return Array.from({ length }, (_, nth) => ({ line: log.count - 1 - nth, score: 0, value: -nth }));
}

function writeChosen(parts: Part[], lists: Lists, lines: PartLine[], frame: Frame, hasRoom: boolean): Row[] {
  const choices = new Map<Part, Choice>();
  for (const { part, line, score } of lines) {
    const wanted = hasRoom || score >= IMPORTANT_SCORE ? IMPORTANT_LINE_BYTES : LINE_BYTES;
    choices.set(part, (choices.get(part) ?? new Map()).set(line, limitLine(wanted, 1, frame)));
  }
  const shown = parts.filter((part) => choices.has(part) || lists.has(part) || parts.length === 1);
  const rows = shown.flatMap((part) => {
    const [list = [], choice] = [lists.get(part), choices.get(part)];
    const passages = choice
      ? part.writer.write(
          choice,
          list.map(({ line }) => line),
        )
      : [];
    return writePart(part, list, passages, frame);
  });
  const leftOut = parts.filter((part) => !shown.includes(part));
  const best = lines[0]?.part ?? shown[0] ?? parts[0];
  return [...rows, ...frame.remarks.onLeftOut(leftOut), frame.remarks.hint(best)];
}

function writePart(part: Part, list: ListedLine[], passages: Row[], frame: Frame): Row[] {
  const bytesOf = ({ isKey }: ListedLine): number =>
    isKey ? limitLine(IMPORTANT_LINE_BYTES, ROWS_OF_KEY_LINE, frame) : limitLine(LINE_BYTES, 1, frame);
  const between = list.length > 0 && passages.length > 0 ? [{ before: "In the log's order:" }] : [];
  return [frame.remarks.heading(part), ...writeList(part, list, bytesOf), ...between, ...passages];
}

function limitLine(bytes: number, rows: number, { maxBytes, window }: Frame): number {
  return Math.min(
    bytes,
    maxBytes / 4,
    window ? Math.max(MIN_LINE_BYTES, rows * window.columns - NUMBER_COLUMNS) : bytes,
  );
}

function writeAll({ log, writer }: Part): Row[] {
  return writer.write(new Map(Array.from({ length: log.count }, (_, line) => [line, Number.POSITIVE_INFINITY])));
}

function writeAsTheyStand({ input }: Part): Row[] {
  let next = input.firstLine;
  const rows = input.wholeLines.flatMap(({ number, text }) => {
    const gap = gapRows(number - next);
    next = number + 1;
    return [...gap, numberedRow(number, text)];
  });
  return [...rows, ...gapRows(input.lastLine + 1 - next)];
}

/** The largest number up to `limit` for which `holds` is true, by bisection. It is taken to hold for 0. */
function findLargest(limit: number, holds: (tried: number) => boolean): number {
  // Large numbers are slow to try, so the upper bound is found from below.
  let low = 0;
  let high = Math.min(limit, FIRST_TRY);
  while (high < limit && holds(high)) [low, high] = [high, Math.min(limit, 2 * high)];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
