// The one table of flags. Parsing, help, the man page and completions are all made from it.
import type { Flag } from "./flags/flag.js";
import { FILTER_FLAGS, REPORT_FLAGS, SCRIPT_FLAGS } from "./flags/querying.js";
import { FOLLOW_FLAGS, INPUT_FLAGS, PARSING_FLAGS } from "./flags/reading.js";
import { COLOR_FLAGS, LAYOUT_FLAGS, OUTPUT_FLAGS } from "./flags/showing.js";
import { WRAP_FLAGS } from "./flags/wrapping.js";

export type { Flag };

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
  ["tspin app.log", "read a log in colour; q quits"],
  ["tspin -u app.log", "explore it in the viewer; h lists keys"],
  ["tspin --summary app.log", "see what went wrong, and when"],
  ["tspin --digest build.log", "see why a build failed"],
  ["kubectl logs pod | tspin --pretty", "make JSON logs readable"],
];

const OTHER_FLAGS: Flag[] = [
  {
    long: "threads",
    value: "N",
    help: "Read a large file with that many threads",
    details: "By default there is one for each core, up to 8, and one for each 32 MB. The output is the same.",
  },
  { long: "benchmark", short: "b", help: "Report time and matches per rule, on stderr" },
  { long: "generate-default-theme", help: "Print the default theme.toml, or that of --theme" },
  {
    long: "completions",
    value: "SHELL",
    help: "Print a completion script, as for bash or zsh",
    details: `The shells are ${SHELLS.join(", ")}.`,
    choices: SHELLS,
  },
  { long: "help", short: "h", help: "-h shows the everyday flags, and --help all" },
  { long: "version", short: "V", help: "Show the version" },
];

/** Grouped by the task that a user has in mind. */
export const FLAG_SECTIONS: Record<string, Flag[]> = {
  "Choose what to read": INPUT_FLAGS,
  "Follow a log": FOLLOW_FLAGS,
  "Filter it": FILTER_FLAGS,
  "Get a report": REPORT_FLAGS,
  "Use it in a script": SCRIPT_FLAGS,
  "Choose where to view it": OUTPUT_FLAGS,
  "Change how lines look": LAYOUT_FLAGS,
  "Change the colours": COLOR_FLAGS,
  "Read an unusual format": PARSING_FLAGS,
  "Colour a live session": WRAP_FLAGS,
  Other: OTHER_FLAGS,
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
