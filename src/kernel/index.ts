// The kernel's door.
export type { ExtraName, GroupName } from "../highlight/kernel/groups/registry.js";
export { EXTRA_NAMES, GROUP_NAMES, GROUPS, Group } from "../highlight/kernel/groups/registry.js";
export { LEVEL_NAMES, LEVEL_WORDS, Level } from "../highlight/kernel/levels.js";
export { Limit } from "../highlight/kernel/memory.js";
export { Role } from "../highlight/kernel/roles.js";
