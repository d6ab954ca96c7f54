// The library's options. A new one needs its line in an interface, and one in the table of checks below it.

import { fileURLToPath } from "node:url";
import { types } from "node:util";
import { groupFlags } from "../config/groups.js";
import { expectText, isTable, refuse, type Table } from "../config/values.js";
import { TIME_FORMATS } from "../format/stamps.js";
import { ANSI_MODES } from "../highlight/ansi-modes.js";
import { resolveEncoding } from "../input/encoding.js";
import type { ExtraName, GroupName } from "../kernel/index.js";
import { DATE_ORDERS } from "../records/read-settings.js";
import { findZone } from "../records/time/zone.js";
import { at, choose, describeUnknown } from "../support/choices.js";
import { ConfigError } from "../support/errors.js";

type OneOrMore<T> = T | readonly T[];

/** The command's flags of the same names. No config file or `TAILSPIN_` variable is read unless it is named here. */
export interface HighlightOptions {
  /** Only these groups. Not together with `disable`. */
  enable?: OneOrMore<GroupName>;
  disable?: OneOrMore<GroupName>;
  extras?: OneOrMore<ExtraName>;
  /** Words by colour, such as `{ red: ["timeout"], "#ff8800": ["retry"] }`. */
  highlight?: Readonly<Record<string, OneOrMore<string>>>;
  /** A `theme.toml`, or the name of a bundled theme. */
  theme?: string;
  /** ChromaTerm, PrismTTY or highlite files. */
  rules?: OneOrMore<string>;
  /** Bundled profiles, or `auto`. */
  profiles?: OneOrMore<string>;
  ignoreCase?: boolean;
  /** What becomes of colours that the text already has. Default `keep`. */
  ansi?: "keep" | "override" | "strip";
  /** Bits of colour: 4 for 16 colours, 8 for 256, 24 for all. Default: what `COLORTERM` and `TERM` say. */
  colorDepth?: 4 | 8 | 24;
  /** Spell out every control but colours, links and erase-to-end-of-line. Set it when the result goes to one. */
  showControls?: boolean;
  /** Told of an unknown option, a rule that is skipped or switched off, and a field that no record had. Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

export interface HighlightStreamOptions extends HighlightOptions {
  /** Keep only records at or above this level. */
  level?: "trace" | "debug" | "info" | "warn" | "error" | "fatal";
  /** Keep only lines that match one of these. Text is a regex as for `--grep`; a RegExp is JavaScript's own. */
  grep?: OneOrMore<string | RegExp>;
  exclude?: OneOrMore<string | RegExp>;
  /** Keep only records whose fields match all of these queries, as for `--where`. */
  where?: OneOrMore<string>;
  /** `grep` and `exclude` keep or drop whole records. */
  records?: boolean;
  /** Both inclusive. Text is as for `--since`: `15m`, `10:30` (today), a date or a stamp. */
  since?: string | Date;
  until?: string | Date;
  /** Lines to show round what the filters keep, with `--` between groups. */
  context?: number;
  beforeContext?: number;
  afterContext?: number;
  /** Show JSON and logfmt records as readable lines. */
  pretty?: boolean;
  /** With `pretty`, the fields to leave out, such as `["pid", "req.*"]`. */
  hide?: OneOrMore<string>;
  /** With `pretty`, the only fields to show beside the time, level and message. */
  show?: OneOrMore<string>;
  /** Rewrite each stamp. */
  time?: "utc" | "local" | "short";
  /** The zone of stamps that name none, such as `UTC` or `Europe/Berlin`. Default: the local one. */
  assumeZone?: string;
  /** How a date such as `03/04/25` is meant. Default: what the log's other dates show. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** Regexes with named groups, as for `--parse`. A line that matches opens a record. */
  parse?: OneOrMore<string>;
  /** Write a line of JSON for each record that is kept, as `--json` does, with no colours. */
  json?: boolean;
}

type FilterName = "level" | "grep" | "exclude" | "where" | "since" | "until" | "ignoreCase";

/** `grep` and `exclude` go by whole records. Of a `theme`, only what it says of reading logs counts. */
export interface ReadRecordsOptions
  extends Pick<HighlightStreamOptions, FilterName | "assumeZone" | "dateOrder" | "parse" | "theme" | "onWarning"> {
  /** As for `--encoding`. UTF-8 and UTF-16 need none. */
  encoding?: string;
}

/** Throws if the value is wrong, and returns it in the one form that the rest of the code knows. */
type Check<T = unknown> = (value: unknown, warn: Warn) => T;

const OPTIONS = {
  enable: lenientListOf(expectGroup),
  disable: listOf(expectGroup),
  extras: listOf(expectGroup),
  highlight: expectWordsByColor,
  theme: expectPath,
  rules: listOf(expectPath),
  profiles: listOf(expectText),
  ignoreCase: Boolean,
  ansi: (value) => choose("mode", expectText(value), ANSI_MODES),
  colorDepth: toColorDepth,
  showControls: Boolean,
  onWarning: lenient((value) => (typeof value === "function" ? (value as Warn) : refuse(value, "a function"))),
} satisfies Record<keyof HighlightOptions, Check>;

const STREAM_OPTIONS = {
  ...OPTIONS,
  level: expectText,
  grep: lenientListOf(expectPattern),
  exclude: lenientListOf(expectPattern),
  where: listOf(expectText),
  records: Boolean,
  since: expectTime,
  until: expectTime,
  context: expectCount,
  beforeContext: expectCount,
  afterContext: expectCount,
  pretty: Boolean,
  hide: listOf(expectText),
  show: listOf(expectText),
  time: (value) => choose("format", expectText(value), TIME_FORMATS),
  assumeZone: expectZoneName,
  dateOrder: (value) => choose("order", expectText(value), DATE_ORDERS),
  parse: listOf(expectText),
  json: Boolean,
} satisfies Record<keyof HighlightStreamOptions, Check>;

const { level, grep, exclude, where, records, since, until, ignoreCase, assumeZone, dateOrder, parse, theme } =
  STREAM_OPTIONS;
const READER_OPTIONS = {
  ...{ level, grep, exclude, where, records, since, until, ignoreCase, assumeZone, dateOrder, parse, theme },
  onWarning: OPTIONS.onWarning,
  encoding: (value) => resolveEncoding(expectText(value)),
} satisfies Record<keyof ReadRecordsOptions | "records", Check>;

const CHECKS = { highlighter: OPTIONS, stream: STREAM_OPTIONS, reader: READER_OPTIONS };

type Warn = (message: string) => void;
type Checks = typeof STREAM_OPTIONS & typeof READER_OPTIONS;
export type CheckedOptions = { [Name in keyof Checks]?: ReturnType<Checks[Name]> } & { onWarning: Warn };

/** Numbers that count lines. Any other option that is falsy is not set, so that `grep: isStrict && "x"` works. */
const COUNTS = ["context", "beforeContext", "afterContext"];

export function checkOptions(options: unknown, user: keyof typeof CHECKS): CheckedOptions {
  const checks: Record<string, Check> = CHECKS[user];
  const given: Table = isTable(options) || typeof options === "function" ? (options as Table) : {};
  const onWarning = typeof given.onWarning === "function" ? (given.onWarning as Warn) : warnProcess;
  if (options && given !== options) onWarning("the options are ignored: they are not an object");
  const values: Table = {};
  for (const [name, check] of Object.entries(checks)) {
    const isSet = Boolean(given[name]) || (given[name] === 0 && COUNTS.includes(name));
    if (isSet) values[name] = at(name, () => check(given[name], (message) => onWarning(`${name}: ${message}`)));
  }
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(checks, name) || given[name] === undefined) continue;
    onWarning(
      Object.hasOwn(STREAM_OPTIONS, name)
        ? `the option "${name}" is ignored: only createHighlightStream has it`
        : describeUnknown("option", name, Object.keys(checks)),
    );
  }
  return { ...values, onWarning };
}

function warnProcess(message: string): void {
  process.emitWarning(message, "TspinWarning");
}

function listOf<T>(check: Check<T>): Check<T[]> {
  return (value, warn) => (isIterable(value) ? [...value] : [value]).map((item) => check(item, warn));
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** For an option whose wrong values the first release let pass. Programs that give one have to keep working. */
function lenient<T>(check: Check<T>): Check<T | undefined> {
  return (value, warn) => {
    try {
      return check(value, warn);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      warn(`${error.message}. It is ignored`);
      return undefined;
    }
  };
}

/** The first release passed over a value that was neither a list nor text. */
function lenientListOf<T>(check: Check<T>): Check<T[] | undefined> {
  const strict = listOf(check);
  return (value, warn) => (isIterable(value) || typeof value === "string" ? strict : lenient(strict))(value, warn);
}

/** Any value is taken, such as the 1 that `getColorDepth()` of a stream may return. */
function toColorDepth(value: unknown): 4 | 8 | 24 {
  if (Number(value) === 24) return 24;
  return Number(value) <= 4 ? 4 : 8;
}

function expectGroup(value: unknown): string {
  const name = expectText(value);
  groupFlags([name]);
  return name;
}

function expectPath(value: unknown): string {
  return value instanceof URL && value.protocol === "file:" ? fileURLToPath(value) : expectText(value);
}

function expectPattern(value: unknown): string | RegExp {
  return typeof value === "string" || types.isRegExp(value) ? value : refuse(value, "text or a RegExp");
}

function expectTime(value: unknown): string {
  if (types.isDate(value) && !Number.isNaN(value.getTime())) return value.toISOString();
  return typeof value === "string" ? value : refuse(value, "text or a Date");
}

function expectZoneName(value: unknown): string {
  const name = expectText(value);
  findZone(name);
  return name;
}

function expectCount(value: unknown): number {
  return Number.isInteger(value) && Number(value) >= 0 ? Number(value) : refuse(value, "a number of lines");
}

function expectWordsByColor(value: unknown, warn: Warn): [string, string[]][] | undefined {
  // A Map or a RegExp is an object with no entries, and would colour nothing.
  if (!isTable(value) || Symbol.iterator in value || types.isRegExp(value))
    return lenient(() => refuse(value, 'an object such as { red: ["timeout"] }'))(value, warn);
  const expectWords = listOf((word) => (word === "" ? word : expectText(word)));
  return Object.entries(value).map(([color, words]) => [color, at(color, () => expectWords(words, warn))]);
}
