// --max-bytes: a run whose output is bounded, and which says what it left out.

import { isPipe, isStdin } from "../input/open-input.js";
import type { ByteLimit } from "../output/byte-limit.js";
import { ConfigError } from "../support/errors.js";
import { quotePath } from "../support/quote-path.js";
import { type FlagValues, lastValue } from "./flags.js";
import { hasSeveralLogs, type LogPlan } from "./plan.js";

/** Less would leave a digest no room beside its heading and its hint. */
const MIN_BYTES = 256;

export function parseMaxBytes(flags: FlagValues): number | undefined {
  const text = lastValue(flags, "max-bytes");
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= MIN_BYTES) return Number(text);
  throw new ConfigError(`--max-bytes: expected a number of bytes from ${MIN_BYTES} on, not "${text}"`);
}

/** Nothing if all was printed. `advice` says how to get the lines that were left out. */
export function describeLoss(
  { cutLines, leftOutLines }: ByteLimit,
  isCounted: boolean,
  advice: string,
): string | undefined {
  const count = (lines: number): string => `${lines} ${lines === 1 ? "line" : "lines"}`;
  const cut = cutLines > 0 ? `cut ${count(cutLines)} short` : "";
  const leftOut = isCounted ? `left out the last ${count(leftOutLines)}` : "stopped reading, and ended any command";
  if (leftOutLines === 0) return cut ? `--max-bytes ${cut}. To see all, raise it` : undefined;
  return `--max-bytes ${cut && `${cut} and `}${leftOut}. To see more, raise it, or ${advice}`;
}

/** The next lines can be named only where the output's lines are those of one file. */
export function adviseOnLines(plan: LogPlan, { shownLines }: ByteLimit): string {
  const { paths, range, filter, pretty, json, merges, commands } = plan;
  const isFile = commands.length === 0 && !hasSeveralLogs(plan) && !isStdin(paths[0]) && !isPipe(paths[0]);
  if (!isFile) return "narrow the filters";
  if (filter || pretty || json || merges || range.lastLines !== undefined)
    return "narrow the filters, or go on with --lines A-B";
  const first = (range.skippedLines ?? 0) + shownLines + 1;
  const name = quotePath(paths[0]);
  return `run: tspin --lines ${first}-${first + Math.max(1, shownLines) - 1} --max-bytes ${plan.maxBytes} ${name}`;
}
