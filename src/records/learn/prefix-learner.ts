// Learns the prefix that a log's lines share, and whether it is an envelope. It knows no product. It finds the row of
// parts that most lines open with, and then asks, for each place where that row could end, whether a log of its own
// stands behind it: stamps, records, levels, or the frames of a trace.
import {
  Column,
  Evidence,
  Level,
  LineTable,
  PartEnding,
  PartShape,
  type Prefix,
  type ReadingRules,
  StampFlag,
} from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import { type Cut, findCuts, findTextLines, isSpaced, NEARLY_ALL } from "./prefix-cuts.js";

/** The share of the unindented lines behind a prefix that have to open as a log's do. The others may be of traces. */
const MIN_HEADERS = 0.25;
const MIN_LINES_WITH_WORDS = 4;
const { Bar, Arrow } = PartEnding;

/** `bodies` are a log's first lines, without the envelopes that need no learning. */
export function learnPrefix(bodies: Buffer, rules: ReadingRules): Prefix | undefined {
  const starts = findTextLines(bodies);
  const cuts = findCuts(bodies, starts, rules);
  const fitting = cuts.filter((cut) => mayBeEnvelope(cut, starts.length) && !cutsStamp(cut, bodies, rules));
  const maxFrames = Math.max(1, ...fitting.map(({ frames }) => frames));
  const sure =
    fitting.find(({ frames }) => frames === maxFrames) ??
    fitting.findLast((cut) => isCommon(cut.stamped, cut)) ??
    fitting.find((cut) => opensWithLevels(cut) && isNeededForLevels(cut, bodies, rules));
  if (sure) return { parts: sure.parts, padding: sure.padding, isSure: true };
  const shared = fitting.filter((cut) => cut.lines >= NEARLY_ALL * starts.length && cut.ownLevel === Level.None);
  const doubtful = shared.find(opensWithLevels) ?? shared.findLast(({ parts }) => !parts[parts.length - 1].isWord);
  if (doubtful === undefined) return undefined;
  // Beside a stamp, a name is more likely a thread or a logger than a source.
  const parts = hasStamp(doubtful) ? doubtful.parts.map((part) => ({ ...part, isSource: false })) : doubtful.parts;
  return { parts, padding: doubtful.padding, isSure: false };
}

/** A prefix with a level in it is the log's own header, unless that is always a mild one and a log stands behind it. */
function mayBeEnvelope(cut: Cut, allLines: number): boolean {
  const holdsLog = cut.frames > 0 || cut.levelled >= cut.unindented / 2 || cut.stamped >= cut.unindented / 2;
  if (cut.ownLevel >= Level.Warn || (cut.ownLevel !== Level.None && !holdsLog)) return false;
  const isProse = cut.parts.every(({ shape, ending }) => shape === PartShape.Name && isSpaced(ending));
  return !isProse || (cut.lines >= NEARLY_ALL * allLines && cut.parts.every((part) => part.isSource || part.isCounter));
}

function isCommon(count: number, { unindented }: Cut): boolean {
  return count > 0 && count >= MIN_HEADERS * unindented;
}

/** In a line or two, the words before a level's word may well be a sentence. */
function opensWithLevels(cut: Cut): boolean {
  return isCommon(cut.levelFirst, cut) && (cut.lines >= MIN_LINES_WITH_WORDS || !cut.parts.some((part) => part.isWord));
}

/** Whether the prefix names sources in a column of their own, or keeps the levels behind it from being seen. */
function isNeededForLevels(cut: Cut, bodies: Buffer, rules: ReadingRules): boolean {
  const last = cut.parts[cut.parts.length - 1];
  if (cut.ownLevel !== Level.None || (last.isSource && (last.ending === Bar || last.ending === Arrow))) return true;
  return countRows(bodies, rules, (row) => row[Column.Evidence] >= Evidence.Hint) < NEARLY_ALL * cut.levelled;
}

/** Whether the parts end in a date that was not understood. Without it, the clock behind them would be dated today. */
function cutsStamp(cut: Cut, bodies: Buffer, rules: ReadingRules): boolean {
  const isUnread = (row: Int32Array): boolean => (row[Column.Stamp] & StampFlag.Unread) !== 0;
  return isCommon(cut.clockFirst, cut) && isCommon(countRows(bodies, rules, isUnread), cut);
}

/** Of the lines as they are read with no prefix. */
function countRows(bodies: Buffer, rules: ReadingRules, counts: (row: Int32Array) => boolean): number {
  const table = new LineTable(rules);
  table.read(bodies, Byte.LineFeed);
  let count = 0;
  for (let row = 0; row < table.count * Column.Count; row += Column.Count)
    count += Number(counts(table.rows.subarray(row, row + Column.Count)));
  return count;
}

function hasStamp({ parts }: Cut): boolean {
  return parts.some(({ shape }) => shape === PartShape.Stamp);
}
