import { version } from "../../package.json";
import { EXAMPLES, FLAG_SECTIONS, type Flag, synopsis, USAGE } from "./flags.js";

const DESCRIPTION = [
  `tspin makes any log readable, with no set-up. It colours dates, levels, addresses, paths and the like, and filters by
level, time, text or field. Its reports say when errors began, and why a build failed. It changes no line unless you ask.`,
  `Files and commands open in less, and piped input goes to stdout.
In less, Shift+F follows the log, Ctrl+C stops following, / searches and q quits.`,
  "The built-in viewer (--ui) opens a log of any size at once, and lets you change filters as you read. In it, h lists the keys.",
];

const ENVIRONMENT = [
  ["TAILSPIN_THEME", "As --theme."],
  ["TAILSPIN_BACKGROUND", "The terminal's background: dark, light or #rrggbb. The terminal is then not asked for it."],
  ["TAILSPIN_PAGER", "As --pager."],
  ["TAILSPIN_EXTRAS", "Adds to --extras."],
  ["TAILSPIN_HISTORY", "The file in which the viewer's prompts keep what was typed, or - for none."],
  ["NO_COLOR", "Makes --color never the default."],
  ["FORCE_COLOR", "Makes --color auto colour a pipe too; 0 makes it colour nothing."],
  ["TERM", "If it is dumb, --color auto adds no colour."],
  ["TSPIN_SHORTCUTS", "If it is off, there is one thread, and each line is read in full. The output is the same."],
  ["TSPIN_RUNTIME_DIR", "The folder through which --reload finds running wrappers."],
];

const FILES = [
  ["~/.config/tailspin/theme.toml", "The theme. XDG_CONFIG_HOME and XDG_CONFIG_DIRS are honoured."],
  ["~/.config/tailspin/profiles.d/", "Your own profiles."],
];

const EXIT_STATUS = [
  ["0", "Done, or the reader of stdout went away."],
  ["1", "An input could not be read, or the output could not be written. With --quiet, no line was kept."],
  ["2", "A bad flag or config."],
  ["other", "With --exec and --wrap, the program's own code."],
];

/** The build writes this to dist/tspin.1. */
export function manPage(): string {
  return [
    `.TH TSPIN 1 "" "tspin ${version}" "User Commands"`,
    ".nh\n.ad l",
    ".SH NAME\ntspin \\- read, filter and summarise any log in the terminal",
    `.SH SYNOPSIS\n${USAGE.map(roff).join("\n.br\n")}`,
    `.SH DESCRIPTION\n${DESCRIPTION.map(roff).join("\n.PP\n")}`,
    ".SH OPTIONS",
    ...Object.entries(FLAG_SECTIONS).map(([title, flags]) => `.SS ${title}\n${list(flags.map(describeFlag))}`),
    `.SH EXAMPLES\n${list(EXAMPLES)}`,
    `.SH ENVIRONMENT\n${list(ENVIRONMENT)}`,
    `.SH FILES\n${list(FILES)}`,
    `.SH EXIT STATUS\n${list(EXIT_STATUS)}`,
    ".SH SEE ALSO\n.BR less (1),\n.BR tail (1)\n",
  ].join("\n");
}

function describeFlag(flag: Flag): string[] {
  const { help, details, isRepeatable } = flag;
  const text = [`${help}.`, details, isRepeatable && "May be repeated."].filter(Boolean).join(" ");
  return [synopsis(flag), text];
}

function list(entries: string[][]): string {
  return entries.map(([term, text]) => `.TP\n\\fB${roff(term)}\\fR\n${roff(text)}`).join("\n");
}

function roff(text: string): string {
  return text
    .replaceAll("\\", "\\e")
    .replaceAll("-", "\\-")
    .replaceAll("'", "\\(aq")
    .replaceAll("~", "\\(ti")
    .replace(/^\./gm, "\\&.");
}
