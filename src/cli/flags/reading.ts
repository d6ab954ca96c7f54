// The flags that say what is read, and how.
import { DATE_ORDERS } from "../../records/read-settings.js";
import type { Flag } from "./flag.js";

export const INPUT_FLAGS: Flag[] = [
  {
    long: "exec",
    short: "e",
    value: "CMD",
    help: "Run CMD in the shell, and read its output",
    details: "Several commands run at once, and files may be given beside them. The first command gets stdin.",
    isRepeatable: true,
    completes: "command",
  },
  { long: "lines", short: "n", value: "N", help: "The last N lines; +N: from line N on; A-B: those" },
  { long: "recursive", help: "Read all logs in a folder and its subfolders" },
  {
    long: "merge",
    short: "m",
    help: "Interleave the inputs in order of time",
    details: "Each input keeps its own order, and records stay whole.",
  },
  { long: "sort", help: "Sort all records by time" },
];

export const FOLLOW_FLAGS: Flag[] = [
  { long: "follow", short: "f", help: "Keep reading as files grow or are rotated" },
  { long: "retry", short: "F", help: "Follow, and wait for a file that is not there yet" },
  { long: "start-at-end", help: "Same as --follow --lines 0" },
  { long: "follow-journal", help: "Same as --exec 'journalctl -f'" },
];

export const PARSING_FLAGS: Flag[] = [
  {
    long: "parse",
    value: "REGEX",
    help: "Read each line with a regex of named groups",
    details:
      "A line that matches opens a record. The groups time, level and message take those roles, and the others are fields. Of several, the first that matches counts.",
    isRepeatable: true,
  },
  {
    long: "assume-zone",
    value: "NAME",
    help: "The time zone of timestamps that name none",
    details: "NAME is like Europe/Berlin or +02:00. The default is the local zone.",
  },
  {
    long: "date-order",
    value: "ORDER",
    help: "How to read 03/04/25: dmy, mdy or ymd",
    details: "Without it, the log's other dates settle the order, and tspin says so where they do not.",
    choices: DATE_ORDERS,
  },
  {
    long: "encoding",
    value: "NAME",
    help: "Decode the input, as in windows-1252 or shift_jis",
    details: "UTF-8 and UTF-16 need no flag.",
  },
];
