// --max-count and --quiet: a run that ends once enough has been kept.
import type { RecordLimit } from "../filter/record-limit.js";
import { ConfigError } from "../support/errors.js";
import { sleep } from "../support/sleep.js";
import { type FlagValues, lastValue } from "./flags.js";
import type { InputFeeder } from "./input-feeder.js";
import type { LogPlan } from "./plan.js";

/** A live input's last record is taken to be whole once it has had no line for this long. */
const RECORD_PAUSE_MS = 300;

export class MaxCount implements RecordLimit {
  left: number;
  readonly countsLines: boolean;
  readonly after: number;
  onDone = (): void => {};
  onLastRecord = (): void => {};

  /** Nothing if the run has no limit. */
  static for(flags: FlagValues, plan: LogPlan): MaxCount | undefined {
    if (!flags.has("max-count")) return flags.has("quiet") ? new MaxCount(1, true, plan) : undefined;
    // The largest are known only at the end.
    if (flags.has("sort-by")) return undefined;
    const keepsByLine = plan.filterSpec.conditions.some(
      (each) => each.kind === "text" && each.scope === "line" && !each.drops,
    );
    return new MaxCount(parseMaxCount(flags), keepsByLine, plan);
  }

  private constructor(
    private readonly count: number,
    countsLines: boolean,
    private readonly plan: LogPlan,
  ) {
    this.left = count;
    this.countsLines = countsLines;
    this.after = plan.filterSpec.context?.after ?? 0;
  }

  get hasKept(): boolean {
    return this.left < this.count;
  }

  /** Settles once all that is to be kept has been written. It has to be called before the feeder starts. */
  async reached(feeder: InputFeeder): Promise<void> {
    await new Promise<void>((resolve) => {
      this.onDone = resolve;
      if (this.count === 0) setImmediate(resolve);
      const isLive = this.plan.follows || feeder.hasPipe;
      // Context is waited for, as grep waits for it.
      if (isLive && this.after === 0) this.onLastRecord = afterPause(feeder, resolve);
    });
    await feeder.pipeline.drain();
  }
}

export function parseMaxCount(flags: FlagValues): number {
  const text = lastValue(flags, "max-count");
  if (text === undefined) return Number.POSITIVE_INFINITY;
  if (!/^\d+$/.test(text)) throw new ConfigError(`--max-count: expected a number of records, as in 1, not "${text}"`);
  return Number(text);
}

/** Returns a function to call for each line. Time spent waiting for a slow reader of the output is no pause. */
function afterPause(feeder: InputFeeder, onPause: () => void): () => void {
  let lines = 0;
  const watch = async (): Promise<void> => {
    for (let seen = 0; seen < lines; ) {
      seen = lines;
      await feeder.pipeline.drain();
      await sleep(RECORD_PAUSE_MS);
    }
    onPause();
  };
  return () => {
    if (++lines === 1) queueMicrotask(watch);
  };
}

/** Starts the feeder. `ended` also settles when the limit is reached. */
export function startWithin(feeder: InputFeeder, limit: MaxCount | undefined): ReturnType<InputFeeder["start"]> {
  const reached = limit?.reached(feeder);
  const { caughtUp, ended } = feeder.start();
  return { caughtUp, ended: reached ? Promise.race([ended, reached]) : ended };
}
