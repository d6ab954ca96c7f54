// The flags that ask a question of a log.
import { LEVEL_NAMES } from "../../kernel/index.js";
import type { Flag } from "./flag.js";

export const FILTER_FLAGS: Flag[] = [
  {
    long: "level",
    value: "LEVEL",
    help: "Only this level or worse, as in warn or error",
    completes: { list: LEVEL_NAMES },
    details:
      "The levels are trace, debug, info, warn, error and fatal. A line with no level or time of its own goes with the record above it.",
  },
  { long: "grep", value: "REGEX", help: "Only lines that match", isRepeatable: true },
  { long: "exclude", value: "REGEX", help: "Only lines that do not match", isRepeatable: true },
  {
    long: "records",
    help: "Let --grep and --exclude judge whole records",
    details: "A match then brings its stack trace.",
  },
  { long: "ignore-case", short: "i", help: "Ignore case in your words, rules and filters" },
  {
    long: "where",
    value: "QUERY",
    help: "Only records whose fields match: 'status >= 500'",
    details:
      "QUERY has = != < <= > >=, ~= (contains), ~~= (regex), !~=, !~~=, in (a, b), exists(key), and, or, not and brackets. It reads JSON, and the key=value pairs of any line.",
    isRepeatable: true,
  },
  {
    long: "since",
    value: "TIME",
    help: "Only from then on, as in 15m, 10:30 or today",
    details:
      "15m means 15 minutes ago. A time of day is on the log's last day. A date works too, and so does a timestamp pasted from the log.",
  },
  { long: "until", value: "TIME", help: "Only up to that time, and including it" },
  {
    long: "baseline",
    value: "FILE",
    help: "Only kinds of message that FILE does not have",
    details:
      "Messages are compared by their patterns, as in --summary, so numbers, ids and paths may differ. A new record is kept whole.",
    isRepeatable: true,
    completes: "file",
  },
  { long: "context", short: "C", value: "N", help: "Also show N lines around each one that is kept" },
  { long: "before-context", short: "B", value: "N", help: "Also show N lines before it" },
  { long: "after-context", short: "A", value: "N", help: "Also show N lines after it" },
];

export const REPORT_FLAGS: Flag[] = [
  {
    long: "summary",
    help: "What broke, got slow or went quiet, and when",
    details:
      "It counts what the filters keep. It names bursts of errors, slowdowns and silences, and then lists the kinds of message. With --follow or --exec it prints when the input ends, or on Ctrl+C.",
  },
  {
    long: "fields",
    help: "The log's fields, and their commonest values",
    details: "It reads JSON, key=value pairs, access logs, syslog and CEF.",
  },
  {
    long: "count-by",
    value: "KEYS",
    help: "Count records by fields, as in status,path",
    details:
      "Each value gets its count, share, errors and a chart over time. In a pipe, the rows have tabs and no chart.",
    isRepeatable: true,
  },
  {
    long: "stats",
    value: "KEYS",
    help: "Mean, percentiles and sum of numbers or durations",
    details: "With --count-by, they are given for each group. Percentiles are within 1%.",
    isRepeatable: true,
  },
  {
    long: "every",
    value: "TIME",
    help: "Count in stretches of time, as in 1m",
    details: "It works alone, or with --count-by and --stats. The stretches come in order, also the empty ones.",
  },
  {
    long: "sort-by",
    value: "KEY",
    help: "The largest first, as in duration",
    details:
      "It sorts records, so that --max-count 10 gives the ten largest. It sorts the groups of a count by their p95, or by count or errors.",
  },
  {
    long: "top",
    value: "N",
    help: "How many patterns or values to list; 0 for all",
    details: "The default is 20, and for --fields 5 values of each field.",
  },
  {
    long: "digest",
    help: "The lines that explain why a build or a run failed",
    details:
      "The distinct failures come first, and then passages in the log's order. It fits the window, or else 8192 bytes. With --exec, the exit code is the command's.",
  },
];

export const SCRIPT_FLAGS: Flag[] = [
  {
    long: "json",
    help: "Print each record, or a report, as JSON",
    details: "A record's object has input, line, time, level, source, message, fields and text.",
  },
  { long: "quiet", help: "Print nothing; exit with 1 if no line is kept" },
  {
    long: "max-count",
    value: "N",
    help: "Stop after N records, even when following",
    details:
      "With --grep and without --records, each matching line counts. It prints to stdout, and stops the command of --exec.",
  },
  {
    long: "max-bytes",
    value: "N",
    help: "Print at most N bytes, and say what is left out",
    details: "A long line is cut, and JSON stays JSON. N is 256 or more. Colours count, except in a digest.",
  },
  {
    long: "timeout",
    value: "TIME",
    help: "Stop after that long, as in 30s, and exit with 124",
    details: "It ends following and --exec. A report is still printed.",
  },
];
