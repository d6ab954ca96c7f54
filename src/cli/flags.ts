// The one table of flags. Parsing, help, the man page and completions are all made from it.
import { TIME_FORMATS } from "../format/stamps.js";
import { ANSI_MODES } from "../highlight/ansi/modes.js";
import { EXTRA_NAMES, GROUP_NAMES, LEVEL_NAMES } from "../kernel/index.js";
import { DATE_ORDERS } from "../records/read-settings.js";

export interface Flag {
  long: string;
  short?: string;
  /** The name of its value, if it takes one. */
  value?: string;
  help: string;
  /** What the man page adds. */
  details?: string;
  isRepeatable?: boolean;
  /** The only values that it takes. */
  choices?: readonly string[];
  /** What to offer for a value that is not limited to `choices`. */
  completes?: "file" | "command" | "theme" | "profile" | { list: readonly string[] };
}

export const SHELLS = ["bash", "zsh", "fish", "elvish", "powershell"] as const;
export const PROFILE_ACTIONS = ["list", "show", "validate", "test"] as const;
export const WORD_COLORS = ["red", "green", "yellow", "blue", "magenta", "cyan"] as const;

export const USAGE = [
  "tspin [options] [FILE|FOLDER|-]...",
  "tspin [options] [+G|+F|+N|+/text] FILE",
  "tspin [options] --exec 'COMMAND'",
  "tspin [options] --wrap PROGRAM [ARG]...",
  "tspin profiles list | show NAME | validate FILE | test NAME FILE",
];

export const EXAMPLES = [
  ["tspin app.log", "page through a log; Shift+F follows it"],
  ["tspin -u app.log", "any size at once; h lists the keys"],
  ["tspin --summary app.log", "what is in it, and when it went wrong"],
  ["tspin -f --level warn a.log b.log", "follow the trouble in two logs"],
  ["kubectl logs pod | tspin --pretty", "colour a pipe, with JSON made readable"],
];

const GROUP_LIST = { value: "GROUPS", isRepeatable: true, completes: { list: GROUP_NAMES } };

export const FLAG_SECTIONS: Record<string, Flag[]> = {
  Input: [
    { long: "follow", short: "f", help: "Keep reading as files grow, across rotation" },
    { long: "retry", short: "F", help: "Follow, and wait for a file that is not there yet" },
    {
      long: "exec",
      short: "e",
      value: "CMD",
      help: "Run CMD in the shell; view its stdout and stderr",
      details: "Several commands run at once, and files may be given beside them. The first command gets stdin.",
      isRepeatable: true,
      completes: "command",
    },
    { long: "lines", short: "n", value: "N", help: "Each file's last N lines; with +N, from line N on" },
    { long: "start-at-end", help: "Same as --follow --lines 0" },
    { long: "follow-journal", help: "Same as --exec 'journalctl -f'" },
    {
      long: "merge",
      short: "m",
      help: "One stream in order of time, from all inputs",
      details: "Each input keeps its own order, and records stay whole.",
    },
    { long: "sort", help: "Sort all records by time" },
    { long: "recursive", help: "Read a folder's subfolders and archives too" },
    {
      long: "assume-zone",
      value: "NAME",
      help: "The zone of stamps that name none, as in UTC",
      details: "NAME is like Europe/Berlin or +02:00. The default is the local zone.",
    },
    {
      long: "date-order",
      value: "ORDER",
      help: "How 03/04/25 is meant: dmy, mdy or ymd",
      details: "Without it, the log's other dates settle the order, and tspin says so where they do not.",
      choices: DATE_ORDERS,
    },
    {
      long: "parse",
      value: "REGEX",
      help: "Read lines by a regex with named groups",
      details:
        "A line that matches opens a record. The groups time, level and message take those roles, and the others are fields. Of several, the first that matches counts.",
      isRepeatable: true,
    },
    {
      long: "encoding",
      value: "NAME",
      help: "Decode the input, as in windows-1252 or shift_jis",
      details: "UTF-8 and UTF-16 need no flag.",
    },
  ],
  Output: [
    { long: "print", short: "p", help: "Write to stdout, with no pager" },
    {
      long: "ui",
      short: "u",
      help: "Open the built-in viewer, for stdin too",
      details: "It also opens where less is missing, and for files of 256 MB or more. In it, h lists the keys.",
    },
    {
      long: "pager",
      value: "CMD",
      help: "less, builtin, or a command, as in 'ov -f [FILE]'",
      completes: "command",
      details: "CMD is split into words and run without a shell.",
    },
    { long: "paging", value: "WHEN", help: "auto, always (stdin too) or never", choices: ["auto", "always", "never"] },
    { long: "color", value: "WHEN", help: "always (the default), auto or never", choices: ["always", "auto", "never"] },
    { long: "time", value: "FORMAT", help: "Rewrite stamps as utc, local or short", choices: TIME_FORMATS },
    {
      long: "pretty",
      help: "Show JSON and logfmt records as readable lines",
      details: "Time, level, logger and message come first, then the other fields. Other lines pass unchanged.",
    },
    { long: "hide", value: "KEYS", help: "With --pretty, leave out fields, as in pid,'req.*'", isRepeatable: true },
    { long: "chop-long-lines", short: "S", help: "In less or the viewer, do not wrap long lines" },
    { long: "line-number", short: "N", help: "Prefix each line with its number, as grep -n does" },
    {
      long: "json",
      help: "Each record, or a report, as JSON",
      details: "A record's object has input, line, time, level, source, message, fields and text.",
    },
    { long: "quiet", help: "Print nothing; exit with 1 if no line is kept" },
    { long: "label", help: "Prefix each line with its file", details: "On by default for several inputs or a folder." },
    { long: "no-label", help: "Do not, even for several files" },
  ],
  Filter: [
    {
      long: "level",
      value: "LEVEL",
      help: "At least trace, debug, info, warn, error or fatal",
      completes: { list: LEVEL_NAMES },
      details: "A line with no level or time of its own goes with the record above it.",
    },
    { long: "grep", value: "REGEX", help: "Only lines that match", isRepeatable: true },
    { long: "exclude", value: "REGEX", help: "Only lines that do not match", isRepeatable: true },
    {
      long: "where",
      value: "QUERY",
      help: "Only records whose fields match: 'status >= 500'",
      details:
        "QUERY has = != < <= > >=, ~= (contains), ~~= (regex), !~=, !~~=, in (a, b), exists(key), and, or, not and brackets. It reads JSON, and the key=value pairs of any line.",
      isRepeatable: true,
    },
    {
      long: "records",
      help: "--grep and --exclude take whole records",
      details: "A match then brings its stack trace.",
    },
    {
      long: "since",
      value: "TIME",
      help: "From 15m ago, 10:30, today, a date or a stamp",
      details: "A time of day is on the log's last day. A stamp can be pasted from the log.",
    },
    { long: "until", value: "TIME", help: "Up to and including that time" },
    {
      long: "baseline",
      value: "FILE",
      help: "Only what is new: messages that FILE never has",
      details:
        "Messages are compared by their patterns, as in --summary, so numbers, ids and paths may differ. A new record is kept whole.",
      isRepeatable: true,
      completes: "file",
    },
    {
      long: "max-count",
      value: "N",
      help: "Stop once N records are kept, also when following",
      details:
        "With --grep and without --records, each matching line counts. It prints to stdout, and stops the command of --exec.",
    },
    { long: "context", short: "C", value: "N", help: "N lines round what the filters keep" },
    { long: "before-context", short: "B", value: "N", help: "N lines before it" },
    { long: "after-context", short: "A", value: "N", help: "N lines after it" },
  ],
  Summary: [
    {
      long: "summary",
      help: "A timeline, and the messages that make up the log",
      details:
        "It counts what the filters keep. Where errors burst, it lists the messages that first appeared shortly before. With --follow or --exec it prints when the input ends, or on Ctrl+C.",
    },
    {
      long: "digest",
      help: "The lines that explain why a build or a run failed",
      details:
        "They are the log's own lines, numbered and in order. A log that fits is shown whole. With --exec, the exit code is the command's.",
    },
    {
      long: "max-bytes",
      value: "N",
      help: "The size of a digest: 8192 by default",
      details: "From 256 to 1048576. Colours do not count.",
    },
    { long: "top", value: "N", help: "How many patterns: 20 by default, 0 for all" },
  ],
  Highlighting: [
    {
      long: "enable",
      help: "Only these groups, as in dates,urls",
      ...GROUP_LIST,
      details: `The groups are ${GROUP_NAMES.join(", ")}.`,
    },
    { long: "disable", help: "All but these groups", ...GROUP_LIST },
    { long: "extras", help: `Add ${EXTRA_NAMES.join(" or ")}`, ...GROUP_LIST, completes: { list: EXTRA_NAMES } },
    { long: "highlight", value: "COLOR:WORDS", help: "Colour words, as in red:timeout,refused", isRepeatable: true },
    { long: "ignore-case", short: "i", help: "For your words, rules and filters" },
    { long: "theme", value: "PATH|NAME", help: "A theme.toml, or light, bright, dusk or ember", completes: "theme" },
    {
      long: "rules",
      value: "FILE",
      help: "ChromaTerm, PrismTTY or highlite YAML",
      isRepeatable: true,
      completes: "file",
    },
    {
      long: "profile",
      value: "NAME",
      help: "A device or format profile, or auto",
      isRepeatable: true,
      completes: "profile",
    },
    { long: "ansi", value: "MODE", help: "The input's own colours: keep, override or strip", choices: ANSI_MODES },
    { long: "rgb", short: "R", help: "24-bit colour, whatever the terminal reports" },
  ],
  Wrapping: [
    {
      long: "wrap",
      short: "w",
      value: "PROGRAM",
      help: "Highlight a live session, such as ssh or zsh",
      completes: "command",
      details: "Every later word is the program's. Implies --profile auto unless a profile is named.",
    },
    { long: "no-auto-detect", help: "Do not guess the device" },
    { long: "no-dynamic-profile", help: "Keep the profile through nested logins" },
    { long: "show-profile", help: "Report each profile chosen, on stderr" },
    { long: "local-echo", help: "Echo keys, for a device that does not" },
    { long: "trace-io", value: "FILE", help: "Record all input and output, passwords too", completes: "file" },
    { long: "reload", short: "r", help: "Make running wrappers read their config again" },
  ],
  Other: [
    { long: "benchmark", short: "b", help: "Report time and matches per rule, on stderr" },
    { long: "generate-default-theme", help: "Print the default theme.toml" },
    { long: "completions", value: "SHELL", help: "For bash, zsh, fish, elvish or powershell", choices: SHELLS },
    { long: "help", short: "h", help: "-h shows the everyday flags, and --help all" },
    { long: "version", short: "V", help: "Show the version" },
  ],
};

export const FLAGS = Object.values(FLAG_SECTIONS).flat();

export function spellings({ long, short }: Flag): string[] {
  return short ? [`-${short}`, `--${long}`] : [`--${long}`];
}

/** As the help and the manual show it: `-w, --wrap PROGRAM`. */
export function synopsis(flag: Flag): string {
  return spellings(flag).join(", ") + (flag.value ? ` ${flag.value}` : "");
}

/** Values by long name. A flag that was given has an entry, with one value for each time. */
export type FlagValues = Map<string, string[]>;

export function lastValue(flags: FlagValues, name: string): string | undefined {
  return flags.get(name)?.at(-1);
}
