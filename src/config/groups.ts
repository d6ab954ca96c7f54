import { EXTRA_NAMES, GROUP_NAMES, GROUPS } from "../kernel/index.js";
import { describeUnknown } from "../support/choices.js";
import { ConfigError } from "../support/errors.js";
import { OLDER_GROUP_NAMES } from "./older-tailspin.js";

export interface GroupChoice {
  enable?: readonly string[];
  disable?: readonly string[];
  extras?: readonly string[];
  /** What messages put before an option's name. Default `--`. */
  optionPrefix?: string;
}

const ALL_NAMES = [...GROUP_NAMES, ...EXTRA_NAMES];
export const DEFAULT_GROUPS = groupFlags(GROUP_NAMES);

/** The groups that are on. `standing` is what the theme and profiles leave on; the user's choice has the last word. */
export function resolveGroups(choice: GroupChoice, standing: number): number {
  const { enable = [], disable = [], extras = [], optionPrefix = "--" } = choice;
  if (enable.length > 0 && disable.length > 0)
    throw new ConfigError(`${optionPrefix}enable and ${optionPrefix}disable cannot be used together`);
  return (enable.length > 0 ? groupFlags(enable) : standing & ~groupFlags(disable)) | groupFlags(extras);
}

export function groupFlags(names: readonly string[]): number {
  return names.reduce((flags, name) => flags | flagsOf(name), 0);
}

function flagsOf(name: string): number {
  const wanted = name.toLowerCase().replaceAll("_", "-");
  const isWanted = (plural: string): boolean => [wanted, `${wanted}s`, `${wanted}es`].includes(plural);
  if (wanted === "all") return groupFlags(ALL_NAMES);
  const current = ALL_NAMES.find(isWanted);
  if (current) return GROUPS[current].flag;
  const older = Object.keys(OLDER_GROUP_NAMES).find(isWanted);
  if (older) return groupFlags(OLDER_GROUP_NAMES[older]);
  throw new ConfigError(describeUnknown("group", name, ALL_NAMES));
}
