// Decides which lines fit. Gaps and notes take room too, so a choice is measured by writing it out.
import { asText } from "../text/plain-text.js";
import type { Candidate } from "./candidates.js";
import type { Collector } from "./collector.js";
import type { HeldLog } from "./held-log.js";
import type { Remarks } from "./remarks.js";
import { type Choice, gapRows, numberedRow, type Row, type RowWriter, sizeOf } from "./rows.js";
import { shorten } from "./shorten.js";

/** One input's share of the digest. */
export interface Part {
  input: Collector;
  log: HeldLog;
  writer: RowWriter;
  /** The line of `log` at which the failure most likely begins. Without one, nothing looks like a failure. */
  lead: number | undefined;
  candidates: Candidate[];
}

export interface Frame {
  remarks: Remarks;
  maxBytes: number;
  /** Whether the collectors still have every line as it stands. */
  hasWholeLines: boolean;
}

type PartLine = Candidate & { part: Part };

/** A line is cut to the first of these, or to the second if its score is high or there is room. */
const LINE_BYTES = 320;
const IMPORTANT_LINE_BYTES = 1500;
const IMPORTANT_SCORE = 0.4;
/** Once a line no longer fits, this many more are tried, since a shorter one may. */
const LAST_TRIES = 12;
const SHORTEST_ROW = "1:\n".length;
const FIRST_TRY = 128;
const FIRST_SCREEN_ROWS = 30;
const QUOTED_BYTES = 160;

export function layOut(parts: Part[], frame: Frame): Row[] {
  return layOutWhole(parts, frame) ?? layOutBest(parts, frame);
}

/** Nothing if the lines do not all fit. They stand as they are, or else without their envelopes and repeats. */
function layOutWhole(parts: Part[], { remarks, maxBytes, hasWholeLines }: Frame): Row[] | undefined {
  const heldLines = parts.reduce((sum, { log }) => sum + log.count, 0);
  if (heldLines > maxBytes / SHORTEST_ROW) return undefined;
  for (const write of hasWholeLines ? [writeAsTheyStand, writeAll] : [writeAll]) {
    const written = parts.map(write);
    const quoted = parts.flatMap((part, i) => withHeading(part, written[i], remarks));
    if (sizeOf(quoted) <= maxBytes) return quoted;
    // A line of the log is worth more than the heading's quote.
    const plain = parts.flatMap((part, i) => [headingOf(part, remarks), ...written[i]]);
    if (sizeOf(plain) <= maxBytes) return plain;
  }
  return undefined;
}

function layOutBest(parts: Part[], frame: Frame): Row[] {
  const hasFailure = parts.some(({ lead }) => lead !== undefined);
  const endLines = Math.ceil(frame.maxBytes / SHORTEST_ROW / parts.length);
  const candidatesOf = (part: Part): Candidate[] => (hasFailure ? part.candidates : lastLinesOf(part, endLines));
  const ranked = parts.flatMap((part) => candidatesOf(part).map((candidate) => ({ ...candidate, part })));
  ranked.sort((a, b) => b.value - a.value);
  const fits = (rows: Row[]): boolean => sizeOf(rows) <= frame.maxBytes;
  const write = (lines: PartLine[], hasRoom = false): Row[] => writeChosen(parts, lines, frame, hasRoom);
  const count = findLargest(ranked.length, (tried) => fits(write(ranked.slice(0, tried))));
  const uncut = count === ranked.length ? write(ranked, true) : undefined;
  if (uncut && fits(uncut)) return uncut;
  const chosen = ranked.slice(0, count);
  // The end of a log is shown with no holes.
  const lastTries = hasFailure ? ranked.slice(count + 1, count + LAST_TRIES) : [];
  for (const line of lastTries) if (fits(write([...chosen, line]))) chosen.push(line);
  return write(chosen);
}

function lastLinesOf({ log }: Part, count: number): Candidate[] {
  const length = Math.min(log.count, count);
  return Array.from({ length }, (_, nth) => ({ line: log.count - 1 - nth, score: 0, value: -nth }));
}

function writeChosen(parts: Part[], lines: PartLine[], { remarks, maxBytes }: Frame, hasRoom: boolean): Row[] {
  const choices = new Map<Part, Choice>();
  for (const { part, line, score } of lines) {
    const wanted = hasRoom || score >= IMPORTANT_SCORE ? IMPORTANT_LINE_BYTES : LINE_BYTES;
    choices.set(part, (choices.get(part) ?? new Map()).set(line, Math.min(wanted, maxBytes / 4)));
  }
  const rows = parts.flatMap((part) => {
    const choice = choices.get(part);
    return choice ? withHeading(part, part.writer.write(choice), remarks) : [];
  });
  const leftOut = parts.filter((part) => !choices.has(part)).map(({ input }) => input);
  const best = lines[0]?.part ?? parts[0];
  return [...rows, ...remarks.onLeftOut(leftOut), remarks.hint(best.input, leadNumberOf(best) ?? best.input.lastLine)];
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

/** Where much has to come before the lead, the heading quotes it. */
function withHeading(part: Part, rows: Row[], remarks: Remarks): Row[] {
  const { log, lead } = part;
  const heading = headingOf(part, remarks);
  const isLate = rows.findIndex(({ before }) => before === `${leadNumberOf(part)}: `) >= FIRST_SCREEN_ROWS;
  if (lead === undefined || !isLate) return [heading, ...rows];
  return [{ before: `${heading.before}: `, text: asText(shorten(log.textOf(lead).trim(), QUOTED_BYTES)) }, ...rows];
}

function headingOf(part: Part, remarks: Remarks): Row {
  return remarks.heading(part.input, leadNumberOf(part));
}

function leadNumberOf({ log, lead }: Part): number | undefined {
  return lead === undefined ? undefined : log.numberOf(lead);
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
