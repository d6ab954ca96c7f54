// Which flags go together. A flag that would have no effect in a mode is refused, so that none is ignored in silence.
import { ConfigError } from "../support/errors.js";
import { type FlagValues, lastValue } from "./flags.js";
import { refuseFlags } from "./plan.js";

const PAGER_FLAGS = ["ui", "pager", "chop-long-lines"];
const LINE_FORMAT_FLAGS = ["label", "line-number", "pretty", "hide"];

/** For each flag that changes what is printed, the flags that mean nothing beside it. */
const CONFLICTS: Record<string, string[]> = {
  quiet: [
    ...PAGER_FLAGS,
    "summary",
    "digest",
    "json",
    "label",
    "line-number",
    "context",
    "before-context",
    "after-context",
  ],
  digest: [...PAGER_FLAGS, "summary", "json", "label", "pretty", "hide", "time", "merge", "sort"],
  summary: [...PAGER_FLAGS, ...LINE_FORMAT_FLAGS],
  json: ["line-number"],
  // The count is kept as the inputs are read, which is not the order of a merge.
  "max-count": [...PAGER_FLAGS, "merge", "sort"],
};
const WITHOUT_PAGER = ["quiet", "digest", "summary", "max-count"];

export function checkModes(flags: FlagValues): void {
  if (!flags.has("summary")) refuseFlags(flags, ["top"], "needs --summary");
  if (!flags.has("digest")) refuseFlags(flags, ["max-bytes"], "needs --digest");
  for (const [mode, others] of Object.entries(CONFLICTS))
    if (flags.has(mode)) refuseFlags(flags, others, `cannot be used with --${mode}`);
  const unpaged = WITHOUT_PAGER.find((mode) => flags.has(mode));
  if (unpaged && lastValue(flags, "paging") === "always")
    throw new ConfigError(`--paging always cannot be used with --${unpaged}`);
  if (flags.has("digest") && lastValue(flags, "ansi") === "keep")
    throw new ConfigError("--ansi keep cannot be used with --digest, which gives lines its own colours");
}
