// --digest: the lines that explain a failure.
import { isPipe, isStdin } from "../input/open-input.js";
import { Needs } from "../records/needs.js";
import { ConfigError } from "../support/errors.js";
import { loadDigest } from "./bundles.js";
import { type FlagValues, lastValue } from "./flags.js";
import type { Rendering } from "./input-feeder.js";
import type { MaxCount } from "./max-count.js";
import { type LogPlan, titleOf } from "./plan.js";
import { createPaint, type Report, runReport } from "./run-report.js";

const DEFAULT_BYTES = 8192;
/** Less would leave no room beside the heading and the hint. */
const MIN_BYTES = 256;

export function runDigest(flags: FlagValues, plan: LogPlan, rendering: Rendering, limit?: MaxCount): Promise<number> {
  const maxBytes = parseMaxBytes(lastValue(flags, "max-bytes"));
  const { Digest, paintRows, writeCount } = loadDigest();
  const digest = new Digest(maxBytes);
  const isFile = (name: string): boolean => plan.paths.includes(name) && !isStdin(name) && !isPipe(name);
  const made: Report = {
    sink: digest,
    keeperNeeds: Needs.Levels,
    linesRead: () => digest.linesRead,
    describeProgress: (bar) => `Reading ${bar}${writeCount(digest.linesRead, "line")}  Ctrl+C: show the digest`,
    write: (status) => paintRows(digest.write({ title: titleOf(plan), isFile, status }), createPaint(rendering)),
  };
  return runReport(plan, rendering, made, limit);
}

function parseMaxBytes(text = String(DEFAULT_BYTES)): number {
  const { MAX_DIGEST_BYTES } = loadDigest();
  const bytes = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (bytes >= MIN_BYTES && bytes <= MAX_DIGEST_BYTES) return bytes;
  throw new ConfigError(
    `--max-bytes: expected a number of bytes from ${MIN_BYTES} to ${MAX_DIGEST_BYTES}, not "${text}"`,
  );
}
