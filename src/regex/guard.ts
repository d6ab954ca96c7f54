import { createContext, Script } from "node:vm";
import { ConfigError } from "../support/errors.js";

const FIRST_TRY_MS = 300;
const TIMED_TRY_MS = 700;

let sandbox: { script: Script; context: { work?: () => void } } | undefined;

/** What the guard and `--benchmark` know of one regex. */
export class Usage {
  milliseconds = 0;
  matches = 0;
  isOff = false;
  constructor(readonly name: string) {}
}

/**
 * Keeps a regex that backtracks without end from hanging the program. Only `vm`'s timeout can interrupt one, and it
 * costs too much to set for each line, so a whole batch runs under it. After a timeout the batch is resumed with each
 * regex timed, which finds the one to blame; a busy machine or a long list of rules is not mistaken for it.
 */
export class RegexGuard {
  private spent: Map<Usage, number> | undefined;
  private running: Usage | undefined;
  private runningSince = 0;

  constructor(
    private readonly onRunaway: (usage: Usage) => void,
    private readonly isAlwaysTimed = false,
  ) {}

  /** Runs `resume` until it returns. It may be cut short anywhere, and must go on from its last finished line. */
  run(resume: () => void): void {
    this.spent = undefined;
    for (let limit = FIRST_TRY_MS; !this.tryFor(limit, resume); this.spent = new Map()) {
      const culprit = [...(this.spent ?? [])].find(([, milliseconds]) => milliseconds > limit / 2)?.[0];
      limit = culprit || !this.spent ? TIMED_TRY_MS : 2 * limit;
      if (culprit) this.switchOff(culprit);
    }
    this.spent = undefined;
  }

  /** The first match of `regex` in `text` from `from` on. */
  exec(usage: Usage, regex: RegExp, text: string, from: number): RegExpExecArray | null {
    regex.lastIndex = from;
    const isTimed = this.spent !== undefined || this.isAlwaysTimed;
    if (isTimed) {
      this.runningSince = performance.now();
      this.running = usage;
    }
    try {
      return regex.exec(text);
    } catch (error) {
      // Backtracking overflowed its stack.
      if (!(error instanceof RangeError)) throw error;
      this.switchOff(usage);
      return null;
    } finally {
      if (isTimed) this.charge();
    }
  }

  private tryFor(timeout: number, work: () => void): boolean {
    sandbox ??= { script: new Script("work()"), context: createContext({}) };
    sandbox.context.work = work;
    try {
      sandbox.script.runInContext(sandbox.context, { timeout });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      this.charge();
      return false;
    }
  }

  private charge(): void {
    if (this.running === undefined) return;
    const elapsed = performance.now() - this.runningSince;
    this.running.milliseconds += elapsed;
    this.spent?.set(this.running, (this.spent.get(this.running) ?? 0) + elapsed);
    this.running = undefined;
  }

  private switchOff(usage: Usage): void {
    usage.isOff = true;
    this.onRunaway(usage);
  }
}

export class RunawayRegexError extends ConfigError {
  /** `sources` are the patterns of the search that was given up. A query has none. */
  constructor(
    name: string,
    readonly sources: readonly (string | RegExp)[],
  ) {
    super(`${name}: this regex takes too long. Look for a repeat inside a repeat, as in (a+)+`);
  }
}

/** For regexes that decide what is shown. Dropping a runaway one would show the wrong lines, so it is an error. */
export function createStrictGuard(sources: readonly (string | RegExp)[] = []): RegexGuard {
  return new RegexGuard((usage) => {
    throw new RunawayRegexError(usage.name, sources);
  });
}
