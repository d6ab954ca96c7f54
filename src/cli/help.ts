import { GROUP_NAMES } from "../kernel/index.js";
import { EXAMPLES, FLAG_SECTIONS, FLAGS, type Flag, synopsis, USAGE } from "./flags.js";

const FLAG_COLUMN = 27;
const EVERYDAY_FLAGS = "exec lines merge follow level grep exclude where since context json print";

/** For `-h`: it fits a window of 80 by 24, with the next prompt. */
export function shortHelpText(): string {
  const flags = FLAGS.filter(({ long }) => EVERYDAY_FLAGS.split(" ").includes(long));
  return withIntroduction(USAGE.slice(0, 1), [...flags.map(describeFlag), "", "tspin --help lists every flag."]);
}

export function helpText(): string {
  const sections = Object.entries(FLAG_SECTIONS).flatMap(([title, flags]) => [
    `${title}:`,
    ...flags.map(describeFlag),
    "",
  ]);
  const groups = `Groups: ${GROUP_NAMES.join(" ")}`.replace(/(.{1,79})(?: |$)/g, "$1\n  ").trimEnd();
  return withIntroduction(USAGE, [...sections, groups]);
}

function withIntroduction(usages: string[], lines: string[]): string {
  return [
    "tspin colours, filters and summarises any log: a file, folder, pipe or command.",
    ...usages.map((usage, i) => `${i === 0 ? "Usage:" : "      "} ${usage}`),
    "",
    ...EXAMPLES.map(([command, purpose]) => `  ${command.padEnd(36)} ${purpose}`),
    "",
    ...lines,
    "",
  ].join("\n");
}

function describeFlag(flag: Flag): string {
  return `  ${synopsis(flag).padEnd(FLAG_COLUMN)} ${flag.help}`;
}
