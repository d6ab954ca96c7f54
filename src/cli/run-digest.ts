// --digest: the lines that explain a failure.

import { isPipe, isStdin } from "../input/open-input.js";
import { Needs } from "../records/needs.js";
import { ConfigError } from "../support/errors.js";
import { loadDigest } from "./bundles.js";
import type { FlagValues } from "./flags.js";
import type { Rendering } from "./input-feeder.js";
import type { MaxCount } from "./max-count.js";
import { type LogPlan, titleOf } from "./plan.js";
import { createPaint, findHeight, type Report, runReport } from "./run-report.js";

const DEFAULT_BYTES = 8192;

export function runDigest(flags: FlagValues, plan: LogPlan, rendering: Rendering, limit?: MaxCount): Promise<number> {
  const { Digest, MAX_DIGEST_BYTES, writeCount } = loadDigest();
  const maxBytes = plan.maxBytes ?? DEFAULT_BYTES;
  if (maxBytes > MAX_DIGEST_BYTES)
    throw new ConfigError(`--max-bytes: a digest has ${MAX_DIGEST_BYTES} at most, not ${maxBytes}`);
  const digest = new Digest(maxBytes);
  const isFile = (name: string): boolean => plan.paths.includes(name) && !isStdin(name) && !isPipe(name);
  const made: Report = {
    sink: digest,
    keeperNeeds: Needs.Levels,
    linesRead: () => digest.linesRead,
    describeProgress: (bar) => `Reading ${bar}${writeCount(digest.linesRead, "line")}  Ctrl+C: show the digest`,
    keepsOwnLimit: true,
    write: (status, isCutShort) => {
      const run = { title: titleOf(plan), isFile, status, isCutShort };
      if (flags.has("json")) return digest.writeJson(run);
      const rows = flags.has("max-bytes") ? undefined : findHeight();
      return digest.writeText(
        run,
        createPaint(rendering),
        rows ? { rows, columns: process.stdout.columns } : undefined,
      );
    },
  };
  return runReport(plan, rendering, made, limit);
}
