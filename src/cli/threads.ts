// --threads: the helpers that read ranges of a large file. ./range-worker.ts is the other end.

import type { Worker } from "node:worker_threads";
import { CONFIG_TEXTS } from "../config/config-file.js";
import type { FilterSpec } from "../filter/spec.js";
import type { LineSettings } from "../pipeline/line-processor.js";
import type { Helper, Threads } from "../pipeline/ranges/range-reader.js";
import type { Range, RangeResult, SharedFile } from "../pipeline/ranges/range-runner.js";
import { findNeeds } from "../pipeline/record-settings.js";
import type { ProfilePainters } from "../profiles/profile-painters.js";
import { Needs } from "../records/needs.js";
import { ConfigError } from "../support/errors.js";
import { takesShortcuts } from "../support/shortcuts.js";
import { BYTES_PER_THREAD, countThreads, startThread } from "../support/threads.js";
import { type FlagValues, lastValue } from "./flags.js";
import { beforeExit } from "./shutdown.js";

/** These are sent in another form, or keep a file on one thread. Any other setting has to be copied, as the type checks. */
type NotCopied = "filter" | "painters" | "sink" | "findColumns" | "limit" | "merges" | "sorts" | "sortKey";
/** The highlighter's own. A command that reads files sets none of them. */
type Unset = "isTerminal" | "look" | "hasNoTint";
type Copied = Exclude<keyof LineSettings, NotCopied | Unset>;

/** All that a helper needs to make the same settings. It is the first message, and each later one is a `RangeJob`. */
export interface HelperRecipe {
  file: SharedFile;
  plain: { [Key in Copied]: LineSettings[Key] };
  filterSpec: FilterSpec | undefined;
  painters: ProfilePainters["recipe"] | undefined;
  configTexts: Map<string, string>;
  sink: unknown;
}

export interface RangeJob {
  range: Range;
  buffer: ArrayBuffer;
  columns: number | undefined;
}

const MAX_THREADS = 64;

/** Nothing where that is left to the cores and the size of the file. */
export function parseThreads(flags: FlagValues): number | undefined {
  const text = lastValue(flags, "threads");
  const count = Number(text);
  if (text !== undefined && !(/^\d+$/.test(text) && count >= 1 && count <= MAX_THREADS))
    throw new ConfigError(`--threads: expected a number from 1 to ${MAX_THREADS}, not "${text}"`);
  // The time of each rule is taken on this thread.
  if (!takesShortcuts() || flags.has("benchmark")) return 1;
  return text === undefined ? undefined : count;
}

export function planThreads(count: number | undefined, settings: LineSettings): Threads {
  return {
    countFor: (bytes) => count ?? countThreads(bytes, findBytesPerThread(settings)),
    startHelper: (file) => new HelperThread(writeRecipe(file, settings), settings, count !== undefined),
  };
}

/** The quicker the job, the later a second thread pays. Below these sizes, it made the job up to twice as slow on two cores. */
function findBytesPerThread(settings: LineSettings): number {
  if (settings.sink) return 8 * BYTES_PER_THREAD;
  if (settings.filter === undefined) return BYTES_PER_THREAD;
  // A search for text alone is as fast as the file can be read.
  return findNeeds(settings) === Needs.Text ? Number.POSITIVE_INFINITY : 4 * BYTES_PER_THREAD;
}

function writeRecipe(file: SharedFile, settings: LineSettings): HelperRecipe {
  const { ansi, showsControls, collapsesProgress, numbersLines, keeperNeeds, reading, timeFormat, pretty, json } =
    settings;
  return {
    file,
    plain: { ansi, showsControls, collapsesProgress, numbersLines, keeperNeeds, reading, timeFormat, pretty, json },
    filterSpec: settings.filter?.spec,
    painters: settings.painters?.recipe,
    configTexts: CONFIG_TEXTS,
    sink: settings.sink?.sharing?.recipe,
  };
}

class HelperThread implements Helper {
  private readonly worker: Worker = startThread("range-worker.cjs");
  private readonly waiting: ((result: RangeResult) => void)[] = [];

  /** One that the user has asked for gets work while it is still starting. */
  constructor(
    recipe: HelperRecipe,
    private readonly settings: LineSettings,
    public isReady: boolean,
  ) {
    this.worker.postMessage(recipe);
    this.worker.on("message", (result: RangeResult | "ready") => {
      if (result === "ready") this.isReady = true;
      else this.waiting.shift()?.(result);
    });
    // What a failed thread leaves undone is read here.
    this.worker.on("error", () => {
      this.isReady = false;
      for (const settle of this.waiting.splice(0))
        settle({ buffer: new ArrayBuffer(0), length: 0, isSettled: false, hasInvalidUtf8: false });
    });
    beforeExit(() => this.stop());
  }

  run(range: Range, buffer: ArrayBuffer): Promise<RangeResult> {
    const job: RangeJob = { range, buffer, columns: this.settings.findColumns?.() };
    this.worker.postMessage(job, [buffer]);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  stop(): Promise<unknown> {
    this.isReady = false;
    return this.worker.terminate();
  }
}
