import { GROUP_NAMES } from "../kernel/index.js";
import { EXAMPLES, FLAG_SECTIONS, type Flag, synopsis, USAGE } from "./flags.js";

const FLAG_COLUMN = 27;

export function helpText(): string {
  const sections = Object.entries(FLAG_SECTIONS).flatMap(([title, flags]) => [`${title}:`, ...flags.map(describeFlag)]);
  const groups = `Groups: ${GROUP_NAMES.join(" ")}`.replace(/(.{1,79})(?: |$)/g, "$1\n  ").trimEnd();
  return [
    "tspin highlights logs: files, folders, pipes, commands and live sessions.",
    "",
    ...USAGE.map((usage, i) => `${i === 0 ? "Usage:" : "      "} ${usage}`),
    "",
    ...EXAMPLES.map(([command, purpose]) => `  ${command.padEnd(36)} ${purpose}`),
    "",
    ...sections,
    "",
    groups,
    "",
  ].join("\n");
}

function describeFlag(flag: Flag): string {
  return `  ${synopsis(flag).padEnd(FLAG_COLUMN)} ${flag.help}`;
}
