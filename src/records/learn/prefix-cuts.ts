// Finds the row of parts that most lines of a log open with. A cut is a place in that row where a prefix could end.
import {
  Column,
  Evidence,
  Level,
  LineFlag,
  LineTable,
  MAX_PREFIX_PARTS,
  matchPartsIn,
  PartEnding,
  PartShape,
  type PrefixPart,
  type ReadingRules,
  StampFlag,
} from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";

/** The share of all lines that have to have the first part, and the share of those that have to have each later one. */
const MIN_SHARE = 0.5;
export const NEARLY_ALL = 0.9;
const MAX_PADDING = 8;
const INDENTS = [" \t", "\t\t", ":\t", "   "];
/** For what stands behind a cut, and for its own parts. */
const BEHIND = new LineTable();
const OWN = new LineTable();

const { Tab, Bar, Arrow, Dash, ColonAndSpace, Space, Colon, Comma, Nothing } = PartEnding;
/** In the order in which they are tried. */
const PARTS: PrefixPart[] = [
  ...partsOf(PartShape.Stamp, [Tab, Bar, Dash, ColonAndSpace, Space, Comma, Nothing]),
  ...partsOf(PartShape.Group, [Tab, Bar, Dash, ColonAndSpace, Space, Nothing]),
  ...partsOf(PartShape.Name, [Tab, Bar, Arrow, Dash, ColonAndSpace, Colon]),
  ...partsOf(PartShape.Column, [Tab, Bar]),
  ...partsOf(PartShape.Name, [Space, Nothing]),
];

interface LearntPart extends PrefixPart {
  /** It is a line's number or a running time. */
  isCounter: boolean;
  /** It is a bare word, and so may be the first of a message. One with a digit or a slash that keeps coming is not. */
  isWord: boolean;
}

/** One place where the prefix could end, and what stands behind it. */
export interface Cut {
  parts: LearntPart[];
  padding: number;
  /** Counts of lines: that have these parts; that are not indented behind them; that are frames. */
  lines: number;
  unindented: number;
  frames: number;
  /** That open with a stamp, a record or a known envelope; that open with their level; that state one anywhere. */
  stamped: number;
  levelFirst: number;
  levelled: number;
  /** That open with a clock and no date. */
  clockFirst: number;
  /** The highest level that the parts themselves state. */
  ownLevel: Level;
}

function partsOf(shape: PartShape, endings: PartEnding[]): PrefixPart[] {
  return endings.map((ending) => ({ shape, ending, isSource: false }));
}

/** The starts of the lines that are neither blank nor JSON. */
export function findTextLines(text: Buffer): number[] {
  const starts: number[] = [];
  for (let at = 0; at < text.length; at = text.indexOf(Byte.LineFeed, at) + 1)
    if (text[at] !== Byte.LineFeed && !(text[at] === Byte.OpenBrace && text[at + 1] === Byte.DoubleQuote))
      starts.push(at);
  return starts;
}

export function findCuts(bodies: Buffer, starts: number[], rules: ReadingRules): Cut[] {
  const cuts: Cut[] = [];
  const mayHaveTraces = hasInnerIndent(bodies);
  for (let lines = starts, ends = starts; cuts.length < MAX_PREFIX_PARTS && lines.length > 0; ) {
    const parts = cuts.at(-1)?.parts ?? [];
    const isFirst = parts.length === 0;
    const skipPart = matchPartsIn(bodies);
    const found = findCommonPart(ends, isFirst ? MIN_SHARE : NEARLY_ALL, (at, part) => skipPart(at, part, isFirst));
    if (found === undefined) break;
    const matches = (_: unknown, i: number): boolean => found.ends[i] >= 0;
    const texts = ends.map((start, i) => bodies.toString("latin1", start, found.ends[i])).filter(matches);
    lines = lines.filter(matches);
    ends = found.ends.filter(matches);
    const cut = describeCut(bodies, [...parts, describePart(found.part, texts, parts.at(-1))], lines, ends, rules);
    cuts.push(cut);
    if (isInOwnHeader(cut, mayHaveTraces)) break;
  }
  return cuts;
}

/** Whether an indent stands anywhere in the lines, as that of a frame behind a prefix would. */
function hasInnerIndent(lines: Buffer): boolean {
  return INDENTS.some((indent) => lines.includes(indent));
}

/** Whether the parts have passed the log's own level, so that no longer cut can be an envelope. */
function isInOwnHeader({ ownLevel, levelled, stamped }: Cut, mayHaveTraces: boolean): boolean {
  return ownLevel >= Level.Warn || (ownLevel !== Level.None && levelled + stamped === 0 && !mayHaveTraces);
}

/** `texts` are what the part has in each line. */
function describePart({ shape, ending }: PrefixPart, texts: string[], previous: LearntPart | undefined): LearntPart {
  if (shape === PartShape.Stamp) return { shape, ending, isSource: false, isCounter: false, isWord: false };
  const isCounter = areCounts(texts);
  const isSource = !isCounter && areSourceNames(texts);
  const isId = !previous?.isWord && (isCounter || (isSource && texts.every((text) => /[\d/]/.test(text))));
  const isWord = shape === PartShape.Name && (isSpaced(ending) || ending === Nothing) && !isId;
  return { shape, ending, isSource, isCounter, isWord };
}

/** Whether the words of a sentence may be parted so. */
export function isSpaced(ending: PartEnding): boolean {
  return ending === Space || ending === Dash;
}

/** The first kind of part that stands at that share of the places, with where it ends at each, or -1. */
function findCommonPart(
  places: number[],
  share: number,
  skipPart: (at: number, part: PrefixPart) => number,
): { part: PrefixPart; ends: number[] } | undefined {
  let best: { part: PrefixPart; ends: number[] } | undefined;
  let allowed = Math.floor(places.length * (1 - share) + 1e-9);
  for (const part of PARTS) {
    const ends: number[] = [];
    let misses = 0;
    for (let i = 0; i < places.length && misses <= allowed; i++) {
      ends.push(skipPart(places[i], part));
      misses += Number(ends[i] < 0);
    }
    if (misses > allowed) continue;
    // Any prose opens with a word, so that counts only where nothing else does.
    if (best && part.shape === PartShape.Name && part.ending === Space) break;
    best = { part, ends };
    if (misses === 0) break;
    allowed = misses - 1;
  }
  return best;
}

/** A source's name comes again and again. */
function areSourceNames(texts: string[]): boolean {
  return new Set(texts).size <= Math.max(8, texts.length / 4);
}

function areCounts(texts: string[]): boolean {
  const areNumbers = texts.every((text) => /^[ [(]*[\d.]+\W*$/.test(text));
  return areNumbers && (new Set(texts).size === texts.length || texts[0].includes("."));
}

function describeCut(bodies: Buffer, parts: LearntPart[], lines: number[], ends: number[], rules: ReadingRules): Cut {
  const padding = findPadding(bodies, ends);
  const lineEnds = ends.map((end) => bodies.indexOf(Byte.LineFeed, end) + 1);
  BEHIND.rules = OWN.rules = rules;
  const behind = readPieces(
    bodies,
    ends.map((end) => skipSpaces(bodies, end, padding)),
    lineEnds,
    BEHIND,
  );
  const own = readPieces(bodies, lines, ends, OWN);
  const cut = {
    parts,
    padding,
    lines: lines.length,
    unindented: 0,
    frames: 0,
    stamped: 0,
    levelFirst: 0,
    levelled: 0,
    clockFirst: 0,
    ownLevel: Level.None,
  };
  for (let line = 0, row = 0; line < behind.table.count; line++, row += Column.Count) {
    const { rows } = behind.table;
    const flags = rows[row + Column.Flags];
    const isStated = rows[row + Column.Evidence] >= Evidence.Hint;
    cut.unindented += Number(!(flags & (LineFlag.Indented | LineFlag.Blank)));
    cut.frames += Number((flags & LineFlag.Frame) !== 0 && (flags & LineFlag.Indented) !== 0);
    cut.stamped += Number(opensAsRecord(behind, line) && !mayBeData(rows, own.table.rows, row, parts));
    // The first word of `Stack trace:` is no prefix.
    const isAboveTrace = rows[row + Column.Level] > Level.Trace;
    cut.levelFirst += Number((flags & LineFlag.LevelFirst) !== 0 && isStated && isAboveTrace);
    cut.levelled += Number(isStated);
    cut.clockFirst += Number((rows[row + Column.Stamp] & (StampFlag.Clock | StampFlag.Date)) === StampFlag.Clock);
    if (own.table.rows[row + Column.Evidence] === Evidence.Stated)
      cut.ownLevel = Math.max(cut.ownLevel, own.table.rows[row + Column.Level]);
  }
  return cut;
}

/** Reads each piece as a line of its own. */
function readPieces(
  text: Buffer,
  starts: number[],
  ends: number[],
  table: LineTable,
): { text: Buffer; table: LineTable } {
  const pieces = Buffer.allocUnsafe(starts.reduce((sum, start, i) => sum + ends[i] - start + 1, 0));
  let length = 0;
  for (let i = 0; i < starts.length; i++) {
    length += text.copy(pieces, length, starts[i], ends[i]);
    if (starts[i] === ends[i] || pieces[length - 1] !== Byte.LineFeed) pieces[length++] = Byte.LineFeed;
  }
  table.read(pieces.subarray(0, length), Byte.LineFeed);
  return { text: pieces, table };
}

/** As in `10:00:00 INFO due 2030-01-01 00:00:00`: a stamp with no level, behind parts that have a stamp too. */
function mayBeData(behind: Int32Array, own: Int32Array, row: number, parts: LearntPart[]): boolean {
  const hasLevel = behind[row + Column.Evidence] >= Evidence.Hint || behind[row + Column.Evidence] === Evidence.Status;
  const isRecord = hasLevel || (behind[row + Column.Flags] & (LineFlag.IsObject | LineFlag.OpensObject)) !== 0;
  if (isRecord || own[row + Column.Stamp] === 0) return false;
  const hasOtherDate = own[row + Column.Stamp] & StampFlag.Year && own[row + Column.Date] !== behind[row + Column.Date];
  return Boolean(hasOtherDate) || own[row + Column.Evidence] === Evidence.Stated || parts.some(({ isWord }) => isWord);
}

/** With a stamp, a known envelope, or JSON or logfmt that has a level or a time. */
function opensAsRecord({ text, table }: { text: Buffer; table: LineTable }, line: number): boolean {
  const { rows } = table;
  const row = line * Column.Count;
  const start = table.startOf(line);
  const flags = rows[row + Column.Flags];
  const stamp = rows[row + Column.Stamp];
  if (rows[row + Column.EnvelopeClock] >= 0 || flags & (LineFlag.Wrapped | LineFlag.OpensObject)) return true;
  const hasClock = (stamp & StampFlag.Clock) !== 0 && !(stamp & StampFlag.MayBeData);
  if (hasClock && rows[row + Column.StampStart] <= start + 1) return true;
  if (rows[row + Column.Evidence] === Evidence.Status)
    return hasClock && /^\S+ \S+ \S+ \[/.test(text.toString("latin1", start, start + 128));
  if (!hasClock && rows[row + Column.Evidence] < Evidence.Hint) return false;
  return (flags & LineFlag.IsObject) !== 0 || /^(?:time|ts|level|lvl)=/.test(text.toString("latin1", start, start + 6));
}

/** The spaces that every body has are no indent. */
function findPadding(text: Buffer, ends: number[]): number {
  const solid = ends.filter((end) => text[skipSpaces(text, end, MAX_PADDING)] !== Byte.LineFeed);
  return solid.reduce(
    (least, end) => Math.min(least, skipSpaces(text, end, least) - end),
    solid.length > 1 ? MAX_PADDING : 0,
  );
}

function skipSpaces(text: Buffer, start: number, most: number): number {
  let at = start;
  while (at < start + most && text[at] === Byte.Space) at++;
  return at;
}
