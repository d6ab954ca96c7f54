// Which flags go together. A flag that would have no effect in a mode is refused, so that none is ignored in silence.
import { ConfigError } from "../support/errors.js";
import { type FlagValues, lastValue } from "./flags.js";

const PAGER_FLAGS = ["ui", "pager", "chop-long-lines"];
const CONTEXT_FLAGS = ["context", "before-context", "after-context"];
const LINE_FORMAT_FLAGS = ["label", "line-number", "pretty", "hide", "show"];
/** The reports on what fields hold. */
export const COUNT_FLAGS = ["fields", "count-by", "stats", "every"];
const NOT_WITH_COUNTS = [...PAGER_FLAGS, ...LINE_FORMAT_FLAGS, "summary", "digest", "quiet"];

/** For each flag that changes what is printed, the flags that mean nothing beside it. */
const CONFLICTS: Record<string, string[]> = {
  quiet: [...PAGER_FLAGS, "summary", "digest", "json", "max-bytes", "label", "line-number", ...CONTEXT_FLAGS],
  digest: [...PAGER_FLAGS, "summary", "label", "pretty", "hide", "show", "time", "merge", "sort"],
  summary: [...PAGER_FLAGS, ...LINE_FORMAT_FLAGS],
  fields: [...NOT_WITH_COUNTS, "count-by", "stats", "every"],
  "count-by": NOT_WITH_COUNTS,
  stats: NOT_WITH_COUNTS,
  every: NOT_WITH_COUNTS,
  "sort-by": ["sort", "merge", "summary", "digest", "fields", "quiet", ...CONTEXT_FLAGS],
  // The count is kept as the inputs are read, which is not the order of a merge.
  "max-count": [...PAGER_FLAGS, "merge", "sort"],
  "max-bytes": PAGER_FLAGS,
  timeout: PAGER_FLAGS,
};
const WITHOUT_PAGER = ["quiet", "digest", "summary", "max-count", "max-bytes", "timeout", "json", ...COUNT_FLAGS];
/** Beside one of these, --json is the form of that report. */
const REPORTS = ["summary", ...COUNT_FLAGS];
/** An object for each record has its input, line and time, and nothing round it. */
const NOT_WITH_JSON_RECORDS = [...PAGER_FLAGS, ...LINE_FORMAT_FLAGS, ...CONTEXT_FLAGS, "time"];

export function refuseFlags(flags: FlagValues, names: string[], reason: string): void {
  const given = names.find((name) => flags.has(name));
  if (given) throw new ConfigError(`${given === "files" ? "a file" : `--${given}`} ${reason}`);
}

export function writesRecordsAsJson(flags: FlagValues): boolean {
  return flags.has("json") && ![...REPORTS, "digest"].some((name) => flags.has(name));
}

export function sortsRecordsByKey(flags: FlagValues): boolean {
  return flags.has("sort-by") && !COUNT_FLAGS.some((name) => flags.has(name));
}

export function checkModes(flags: FlagValues): void {
  if (!REPORTS.some((name) => flags.has(name)))
    refuseFlags(flags, ["top"], "needs --summary, --count-by, --stats or --fields");
  for (const [mode, others] of Object.entries(CONFLICTS))
    if (flags.has(mode)) refuseFlags(flags, others, `cannot be used with --${mode}`);
  if (flags.has("sort-by") && flags.has("top"))
    refuseFlags(flags, ["max-count"], "cannot be used with --top and --sort-by");
  if (writesRecordsAsJson(flags)) refuseFlags(flags, NOT_WITH_JSON_RECORDS, "cannot be used with --json");
  const unpaged = WITHOUT_PAGER.find((mode) => flags.has(mode));
  if (unpaged && lastValue(flags, "paging") === "always")
    throw new ConfigError(`--paging always cannot be used with --${unpaged}`);
  if (flags.has("digest") && lastValue(flags, "ansi") === "keep")
    throw new ConfigError("--ansi keep cannot be used with --digest, which gives lines its own colours");
}
