// The flags that say where the lines go, and how they look.
import { TIME_FORMATS } from "../../format/stamps.js";
import { ANSI_MODES } from "../../highlight/ansi-modes.js";
import { EXTRA_NAMES, GROUP_NAMES } from "../../kernel/index.js";
import type { Flag } from "./flag.js";

const GROUP_LIST = { value: "GROUPS", isRepeatable: true, completes: { list: GROUP_NAMES } };

export const OUTPUT_FLAGS: Flag[] = [
  {
    long: "ui",
    short: "u",
    help: "Open the built-in viewer",
    details:
      "It reads stdin too. It opens unasked where less is missing, and for files of 256 MB or more. In it, h lists the keys.",
  },
  { long: "print", short: "p", help: "Write to stdout, with no pager" },
  {
    long: "pager",
    value: "CMD",
    help: "less, builtin, or a command, as in 'ov -f [FILE]'",
    completes: "command",
    details: "CMD is split into words and run without a shell.",
  },
  {
    long: "paging",
    value: "WHEN",
    help: "Use a pager: auto, always (for stdin too) or never",
    choices: ["auto", "always", "never"],
  },
  { long: "chop-long-lines", short: "S", help: "In less or the viewer, do not wrap long lines" },
];

export const LAYOUT_FLAGS: Flag[] = [
  {
    long: "pretty",
    help: "Show JSON and logfmt records as readable lines",
    details: "Time, level, logger and message come first, then the other fields. Other lines pass unchanged.",
  },
  { long: "hide", value: "KEYS", help: "With --pretty, leave out fields, as in pid,'req.*'", isRepeatable: true },
  { long: "show", value: "KEYS", help: "With --pretty, show only these fields", isRepeatable: true },
  { long: "time", value: "FORMAT", help: "Rewrite timestamps as utc, local or short", choices: TIME_FORMATS },
  { long: "line-number", short: "N", help: "Prefix each line with its number, as grep -n does" },
  {
    long: "label",
    help: "Prefix each line with the name of its input",
    details: "On by default for several inputs or a folder.",
  },
  { long: "no-label", help: "Leave out those prefixes" },
];

export const COLOR_FLAGS: Flag[] = [
  {
    long: "color",
    value: "WHEN",
    help: "Colour: always (the default), auto or never",
    choices: ["always", "auto", "never"],
  },
  { long: "highlight", value: "COLOR:WORDS", help: "Colour words, as in red:timeout,refused", isRepeatable: true },
  {
    long: "theme",
    value: "PATH|NAME",
    help: "auto, tailspin, light, bright, dusk, ember, a file",
    completes: "theme",
  },
  {
    long: "enable",
    help: "Colour only these groups, as in dates,urls",
    ...GROUP_LIST,
    details: `The groups are ${GROUP_NAMES.join(", ")}.`,
  },
  { long: "disable", help: "Colour all but these groups", ...GROUP_LIST },
  { long: "extras", help: `Add ${EXTRA_NAMES.join(" or ")}`, ...GROUP_LIST, completes: { list: EXTRA_NAMES } },
  {
    long: "rules",
    value: "FILE",
    help: "Add ChromaTerm, PrismTTY or highlite rules",
    isRepeatable: true,
    completes: "file",
  },
  {
    long: "profile",
    value: "NAME",
    help: "Add the rules for a device or format, or auto",
    isRepeatable: true,
    completes: "profile",
  },
  { long: "ansi", value: "MODE", help: "The input's own colours: keep, override or strip", choices: ANSI_MODES },
  { long: "rgb", short: "R", help: "Use 24-bit colour, whatever the terminal reports" },
];
