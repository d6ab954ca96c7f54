import { EXTRA_NAMES, GROUP_NAMES, GROUPS, Group, LOOK_NAMES } from "../kernel/index.js";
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
export const LOOK_GROUPS = groupFlags(LOOK_NAMES);
export const DEFAULT_GROUPS = groupFlags(GROUP_NAMES) & ~LOOK_GROUPS;
/** What the theme `auto` switches on. */
export const WITH_LOOK = LOOK_GROUPS | Group.Ipv6;

/** The groups that are on. `standing` is what the theme and profiles leave on; the user's choice has the last word. */
export function resolveGroups(choice: GroupChoice, standing: number, hasLook: boolean): number {
  const { enable = [], disable = [], extras = [], optionPrefix = "--" } = choice;
  if (enable.length > 0 && disable.length > 0)
    throw new ConfigError(`${optionPrefix}enable and ${optionPrefix}disable cannot be used together`);
  const flagsOfAll = (names: readonly string[]): number => groupFlags(names, hasLook);
  return (enable.length > 0 ? flagsOfAll(enable) : standing & ~flagsOfAll(disable)) | flagsOfAll(extras);
}

/** `all` takes in the groups of the look only where that is in force. */
export function groupFlags(names: readonly string[], hasLook = false): number {
  return names.reduce((flags, name) => flags | flagsOf(name, hasLook), 0);
}

function flagsOf(name: string, hasLook: boolean): number {
  const wanted = name.toLowerCase().replaceAll("_", "-");
  const isWanted = (plural: string): boolean => [wanted, `${wanted}s`, `${wanted}es`].includes(plural);
  if (wanted === "all") return groupFlags(ALL_NAMES) & (hasLook ? -1 : ~LOOK_GROUPS);
  const current = ALL_NAMES.find(isWanted);
  if (current) return GROUPS[current].flag;
  const older = Object.keys(OLDER_GROUP_NAMES).find(isWanted);
  if (older) return groupFlags(OLDER_GROUP_NAMES[older]);
  throw new ConfigError(describeUnknown("group", name, ALL_NAMES));
}
