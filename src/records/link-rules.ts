// How a line is linked to the record above it. Attaching needs evidence, and has an end. Where there is none but the
// line may still be part of an error, it is loose, so that no filter hides it and no count swallows it.
import { Level, StampFlag } from "../kernel/index.js";
import { hasPassed } from "./failure-signs.js";
import type { Habits } from "./learn/habits.js";
import type { Line } from "./line.js";
import { Link } from "./lines.js";
import { isAbort, isNamedComment, type OpenRecord } from "./open-record.js";

export interface LinkRule {
  name: string;
  /** Lines of which this rule decides the last. */
  example: string;
  decide(line: Line, above: OpenRecord, habits: Habits): Link | false;
}

/** An envelope stamps the lines of one write within a second, and most within a twentieth. */
export const LONGEST_PAUSE = 1000;
const LONGEST_WRITE = 50;
/** An exception is plainly the one that a warning logged if no more lines than these stand between them. */
const MAX_LINES_BEFORE_EXCEPTION = 2;
/** A trace has no more lines than these between two frames, or before its first. */
const MAX_LINES_BETWEEN_FRAMES = 5;
/** After so many stamps that were taken for data, they are more likely those of another log. */
const MAX_DATA_STAMPS = 8;
/** Past these, plain lines are a program's own output. */
const MAX_PLAIN_LINES = 200;
const MAX_LOOSE_LINES = 50;
/** Below so many plain lines, it no longer matters what stands above them. */
export const LONGEST_REACH = MAX_PLAIN_LINES + MAX_LOOSE_LINES;

const STAMP_FORM = ~(StampFlag.MayBeData | StampFlag.AmbiguousZone);
/** AWS Lambda's own lines, the headings of `tail`, and the seconds since a kernel's start. */
const OWN_EVENT = /^(?:(?:START|END|REPORT) RequestId: |INIT_(?:START|REPORT) |==> .* <==$|\[ *\d+\.\d{6}\] )/;
/** What runtimes, compilers, sanitizers and assertions write between and after their frames and excerpts. */
const TRACE_WORDS =
  /^(?:Caused by|Suppressed: |Next \S+: |During handling of|The above exception|[Ss]tack ?(?:back)?[Tt]race:|created by |\[signal |exit status \d|Node\.js v\d|--- End of |\.\.\. \d+ (?:more|common)|(?:\S+: )?(?:note|help): |\d+ +\| |[-+] |E {3}|0x\w+ is located |(?:previously )?(?:allocated|freed) by |SUMMARY: )/;
export const GO_FUNCTION = /^[^\s(]+(?:\(.*\))?(?:\.\S+(?:\(.*\))?)?$/;
const SQL_CLAUSE =
  /^(?:SELECT|FROM|WHERE|AND|OR|SET|VALUES|LIMIT|(?:GROUP|ORDER) BY|(?:[A-Z]+ )?JOIN|INSERT|UPDATE|\[SQL:) /;

const { Opens, Attached, Loose } = Link;

/** The first that answers wins. */
export const LINK_RULES: LinkRule[] = [
  {
    name: "a line that was taken apart is a record",
    example: "time,message\n10:00:00,failed\n10:00:00,  paid",
    decide: (line, above) => line.isParsed && !(line.isRow && mayBeRowOfTrace(line, above)) && Opens,
  },
  {
    name: "a later line of an object, or a piece of a long line",
    example: '{\n  "level": "error"\n}',
    decide: (line) => line.isMember && Attached,
  },
  {
    name: "a line never continues another writer's record",
    example: '{"ts":1741082400100,"msg":"ERROR x","host":"a"}\n{"ts":1741082400101,"msg":"signed in","host":"b"}',
    decide: ({ writer }, { first }) => writer !== 0 && first.writer !== 0 && writer !== first.writer && Opens,
  },
  {
    name: "a collector marks every line info",
    example:
      '{"level":"info","time":1741082400100,"message":"thread \'a\' panicked at a.rs:2:5:"}\n' +
      '{"level":"info","time":1741082400101,"message":"no cart"}',
    decide: (line, above) =>
      isMarkedLikeAbove(line, above) && isInSameWrite(line, above) && (above.hasTrace ? Attached : Loose),
  },
  {
    name: "a pause ends what an envelope stamps",
    example: "Mar  4 10:00:00 web1 app[7]: ERROR failed\nMar  4 10:20:00 web1 app[7]:   listening",
    decide: (line, above) =>
      (line.hasEnvelopeClock || line.mayBeWrapped || line.isRow) && above.pauseBefore(line) > LONGEST_PAUSE && Opens,
  },
  {
    name: "a line says that it goes on",
    example: "10:00:00 ERROR:  no such table\n10:00:00 STATEMENT:  select 1",
    decide: (line) => line.continues && Attached,
  },
  {
    name: "a runtime stamps no crash, so the stamps in one are an envelope's",
    example: "10:00:00.100 thread 'main' panicked at a.rs:2:5:\n10:00:00.101 the cart is empty",
    decide: (line, above) =>
      (above.first.isCrash || (above.first.isWrapped && above.level === Level.Fatal)) &&
      line.hasOwnStamp &&
      saysNothing(line) &&
      isInSameWrite(line, above) &&
      Attached,
  },
  {
    name: "an object is a record, unless a line of text is about it",
    example: '10:00:00 INFO got\n{"cart":7}',
    decide: (line, above) => line.isObject && !line.mayBeWrapped && !line.isRow && linkObject(line, above),
  },
  {
    name: "comments head a record together",
    example: "# Time: 2025-03-04T10:00:00Z\n# Query_time: 3.1",
    decide: (line, above) =>
      above.level < Level.Warn &&
      line.level === Level.None &&
      isNamedComment(line) &&
      (above.isInComments ? Attached : Opens),
  },
  {
    name: "a stamp of its own opens a record",
    example: "ERROR failed\n10:00:01 listening",
    decide: (line, above) =>
      line.hasOwnStamp && !line.mayBeWrapped && !line.isRow && !isStampData(line, above) && Opens,
  },
  {
    name: "a crash is a record, unless the error above has announced it",
    example: "ERROR:root:failed\nTraceback (most recent call last):",
    decide: (line, above) => line.isCrash && (isPartOfCrash(line, above) ? Attached : Opens),
  },
  {
    name: "an exception is a record, unless the record above has logged it",
    example: "10:00:00 WARN will try again\njava.io.IOException: no route",
    decide: (line, above) => (line.isException || line.isAboveFrame) && (isLogged(line, above) ? Attached : Opens),
  },
  {
    name: "a frame goes with a line that has a level",
    example: "Error: no cart\n    at pay (a.js:1:1)",
    decide: (line, above) => line.isFrame && (above.level >= Level.Warn || above.first.hasFirmLevel ? Attached : Opens),
  },
  {
    name: "a level opens a record, unless it is a word in an error's own text",
    example: "ERROR no cart\nINFO listening",
    decide: (line, above, habits) => line.level !== Level.None && !mayLevelBeText(line, above, habits) && Opens,
  },
  {
    name: "another priority is another record, though journald gives all of a program's output one",
    example: "<14>listening\n<11>  disk gone",
    decide: (line, { first }) =>
      line.envelopeLevel !== Level.None && line.envelopeLevel !== first.envelopeLevel && Opens,
  },
  { name: "a blank line is no event", example: "ERROR failed\n", decide: (line) => line.isBlank && Attached },
  {
    name: "a test that passed is no part of a failure",
    example: "Error: expected\n    ✔ adds two prices",
    decide: (line, above) => above.filterLevel >= Level.Warn && isPassingTest(line, above) && Opens,
  },
  {
    name: "an empty column for the level is no indent",
    example: "2025-03-04 10:00:02 ERROR  disk full\n2025-03-04 10:00:02        paid",
    decide: (line, above) => line.mayBeWrapped && !above.hasTrace && line.textColumn === above.messageColumn && Opens,
  },
  {
    name: "an indent goes on from the line above",
    example: "ERROR failed\n  for cart 7",
    decide: (line, above) => (line.isIndented || line.isCaret || line.closesObject) && linkIndented(line, above),
  },
  {
    name: "plain text is a record a line",
    example: "starting\n/srv/a.js:8",
    decide: (_line, above) => !above.isHeaded && Opens,
  },
  {
    name: "a platform's own line is a record",
    example: "ERROR failed\nEND RequestId: 7",
    decide: (line) => OWN_EVENT.test(line.body) && Opens,
  },
  {
    name: "a trace has lines of its own words",
    example: "Error: no cart\n    at pay (a.js:1:1)\nNode.js v22.1.0",
    decide: (line, above) =>
      above.level >= Level.Warn && (above.awaitsException || TRACE_WORDS.test(line.body)) && Attached,
  },
  {
    name: "a program that starts again writes its first line again",
    example: "starting\nSegmentation fault\nstarting",
    decide: (line, above, { firstWord }) => above.hasTrace && firstWordOf(line.body) === firstWord && Opens,
  },
  {
    name: "a colon announces the next lines",
    example: "thread 'main' panicked at a.rs:2:5:\nthe cart is empty",
    decide: (_line, above) =>
      above.announcesMore && !above.hasFrames && above.lines < MAX_LINES_BETWEEN_FRAMES && Attached,
  },
  {
    name: "closeness in time alone attaches nothing",
    example: '{"time":1741082400000,"message":"ERROR failed"}\n{"time":1741082400010,"message":"paid"}',
    decide: (line, above) => (line.mayBeWrapped || line.isRow) && linkByTime(line, above),
  },
  {
    name: "a stamp that was not understood opens like the one above",
    example: "20250304-10:10:10:100|Step|paid\n20250304-9:5:0:1|Step|paid",
    decide: (line, { first }) => first.hasOwnStamp && first.opening >= 0 && line.opening === first.opening && Opens,
  },
  {
    name: "where records open with stamps, a line without one goes on",
    example: "10:00:00 INFO ready\nVersion: 5.7",
    decide: (_line, above, habits) =>
      (above.hasComments || (above.first.hasOwnStamp && habits.hasStampedRecords)) &&
      above.linesSinceFrame < MAX_PLAIN_LINES &&
      Attached,
  },
  {
    name: "a SQL statement goes on",
    example: "ERROR query failed\nWHERE cart = 7",
    decide: (line) => SQL_CLAUSE.test(line.body) && Attached,
  },
  {
    name: "any other line is in doubt, for a while",
    example: "INFO starting\nlistening",
    decide: (_line, above) => (above.looseRun < MAX_LOOSE_LINES ? Loose : Opens),
  },
];

/** The two commonest kinds of line need not go through the rules, which would come to the same answer. */
export function findLink(line: Line, above: OpenRecord, habits: Habits): Link {
  if (isPlainlyNew(line, above) || (line.isPlain && !above.isHeaded)) return Opens;
  for (const rule of LINK_RULES) {
    const link = rule.decide(line, above, habits);
    if (link !== false) return link;
  }
  return Opens;
}

/** The common line has a stamp and a level of its own. */
function isPlainlyNew(line: Line, above: OpenRecord): boolean {
  const isHeader = line.hasOwnStamp && line.hasFirmLevel && !line.mayStampBeData;
  const mayGoOn = line.continues || line.mayBeWrapped || line.opensObject || (line.isObject && !above.first.isObject);
  return isHeader && !mayGoOn && above.first.envelopeLevel === Level.None;
}

/** Whether the line's stamp is something that the record above tells of, as a date in a SQL statement is. */
export function isStampData(line: Line, above: OpenRecord): boolean {
  const { first } = above;
  if (!above.isHeaded || (above.level < Level.Warn && above.dataStamps >= MAX_DATA_STAMPS)) return false;
  const hasSameForm =
    ((line.stampFlags ^ first.stampFlags) & STAMP_FORM) === 0 && line.fractionDigits === first.fractionDigits;
  if (line.mayStampBeData)
    return !(first.mayStampBeData && hasSameForm && line.opensWithLetter === first.opensWithLetter);
  // A row of a result may open with a date, but the log's own lines have a level, or at least its form or its day.
  const isOdd = !hasSameForm && line.date !== first.date && !(line.stampFlags & StampFlag.Unread);
  return isOdd && line.level === Level.None && first.hasFirmLevel && first.hasOwnStamp;
}

export function firstWordOf(text: string): string {
  return /^\W*\p{L}*/u.exec(text)?.[0] ?? "";
}

function saysNothing(line: Line): boolean {
  return line.level === Level.None && !line.isCrash;
}

function isInSameWrite(line: Line, above: OpenRecord): boolean {
  const isNear = above.linesSinceFrame < MAX_LINES_BETWEEN_FRAMES && above.looseRun < MAX_LINES_BETWEEN_FRAMES;
  return isNear && line.clock >= 0 && above.pauseBefore(line) <= LONGEST_WRITE;
}

/** A collector may give each line of one write a row of its own. */
function mayBeRowOfTrace(line: Line, above: OpenRecord): boolean {
  return (
    (above.first.isWrapped || above.hasTrace || above.looseRun > 0) && line.level === Level.None && line.clock >= 0
  );
}

function isMarkedLikeAbove(line: Line, above: OpenRecord): boolean {
  const { first } = above;
  if (line.level !== first.envelopeLevel || line.level === Level.None || line.level > Level.Info) return false;
  const holdsLine = first.isWrapped || (first.isObject && above.hasTrace);
  return holdsLine && line.isObject && !line.isWrapped && !line.hasEnvelopeClock;
}

function linkObject(line: Line, above: OpenRecord): Link {
  const { first } = above;
  // Under a key that is in no table, a line is known for what its envelope holds only if it says something.
  if (first.isWrapped && !line.isWrapped) return line.level === Level.None ? linkByTime(line, above) : Opens;
  if (first.isObject || !above.isHeaded || line.statesLevel) return Opens;
  const isData = line.level === Level.None && !(line.hasOwnStamp && !line.mayStampBeData);
  return isData || (line.opensObject && above.level >= Math.max(Level.Warn, line.level)) ? Attached : Opens;
}

/** Go lists each goroutine, and a shell says that a program which has crashed was aborted. */
function isPartOfCrash(line: Line, above: OpenRecord): boolean {
  if (above.level < Level.Error) return false;
  if (!above.hasCrash && !above.hasFrames) return true;
  return line.isIndented || line.body.startsWith("goroutine ") || (!above.wasAborted && isAbort(line));
}

function isLogged(line: Line, above: OpenRecord): boolean {
  if (line.isIndented && above.first.hasFirmLevel) return true;
  const isOfWarning = above.level === Level.Warn && (above.hasTrace || above.lines <= MAX_LINES_BEFORE_EXCEPTION);
  if (above.level < Level.Error && !isOfWarning) return false;
  if (line.isIndented || above.awaitsException || !(above.hasFrames || above.hasException)) return true;
  // The record has a trace already, so this may open the next one.
  if (line.isException) return !above.hasFrames && above.first.hasOwnStamp && !above.first.isException;
  return !above.hasFrames || above.first.hasOwnStamp || TRACE_WORDS.test(line.body) || GO_FUNCTION.test(line.body);
}

/** A word in an error's own text must not cut it short. */
function mayLevelBeText(line: Line, above: OpenRecord, habits: Habits): boolean {
  const { first } = above;
  if (line.level > above.level) return false;
  if (!line.hasFirmLevel)
    return first.hasFirmLevel || first.hasOwnStamp || above.hasTrace || first.level === Level.None;
  if (line.hasFailed) return (above.hasTrace || first.hasFailed) && TRACE_WORDS.test(line.body);
  return above.level >= Level.Warn && first.hasOwnStamp && (!line.opensWithLevel || habits.levelsHaveStamps);
}

/** A frame's line of code may open with `ok`. */
function isPassingTest(line: Line, above: OpenRecord): boolean {
  return !(above.awaitsException && above.linesSinceFrame === 0) && hasPassed(line.body);
}

/** Syslog keeps the space before a message, and there each line is an event. */
function linkIndented(line: Line, above: OpenRecord): Link {
  if (line.mayBeWrapped && !line.isObject && above.filterLevel === Level.None) return Opens;
  return above.isHeaded || !(line.hasEnvelopeClock || above.first.isIndented) ? Attached : Opens;
}

/** For a line that says nothing, and has a stamp that may be its own or an envelope's. */
function linkByTime(line: Line, above: OpenRecord): Link {
  const isOfLogger = above.first.isObject && above.first.statesLevel && !above.first.isWrapped && !above.hasTrace;
  if (isOfLogger) return Opens;
  const isInWholeSeconds = line.fractionDigits === 0;
  const longestPause = isInWholeSeconds && above.hasTrace ? LONGEST_PAUSE : LONGEST_WRITE;
  if (above.filterLevel < Level.Warn || above.pauseBefore(line) > longestPause) return Opens;
  const isOneWrite = isInSameWrite(line, above) && !isInWholeSeconds;
  if (above.hasTrace) return isOneWrite ? Attached : Loose;
  return isOneWrite ? Loose : Opens;
}
