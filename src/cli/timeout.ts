// --timeout: a run that ends after a time, with all that had come by then.
import { parseDuration } from "../records/time/time-span.js";
import { ConfigError } from "../support/errors.js";
import { sleep } from "../support/sleep.js";
import { type FlagValues, lastValue } from "./flags.js";
import type { InputFeeder } from "./input-feeder.js";
import type { LogPlan } from "./plan.js";
import { report } from "./report.js";
import { finishOnTimeout } from "./shutdown.js";

/** A timer cannot wait longer. */
const LONGEST_MS = 2 ** 31 - 1;
/** An input that cannot be stopped, such as a pipe, hands on the lines that it holds back within this time. */
const LAST_LINES_MS = 400;

/** In milliseconds. A bare number is seconds, as for the `timeout` command. */
export function parseTimeout(flags: FlagValues): number | undefined {
  const text = lastValue(flags, "timeout");
  if (text === undefined) return undefined;
  const milliseconds = parseDuration(
    text
      .trim()
      .toLowerCase()
      .replace(/^[\d.]+$/, "$&s"),
  );
  if (!milliseconds || milliseconds > LONGEST_MS)
    throw new ConfigError(`--timeout: expected a time of up to 24 days, as in 30s or 5m, not "${text}"`);
  return milliseconds;
}

/** `finish` prints what is still owed. The run's ordinary end may call it too. */
export function stopOnTimeout(
  { timeout }: LogPlan,
  feeder: InputFeeder,
  ended: Promise<unknown>,
  finish: () => Promise<unknown>,
): void {
  finishOnTimeout(timeout, async () => {
    report("stopped by --timeout");
    await feeder.stop();
    await Promise.race([ended, sleep(LAST_LINES_MS)]);
    feeder.pipeline.flush();
    await finish();
  });
}
