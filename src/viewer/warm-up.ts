import { blockOf, createQuery } from "./scan/query.js";
import type { JobRunner } from "./scan/scan-thread.js";
import type { Store } from "./store/store.js";
import { escapeText, parsePattern, toCondition } from "./typed-pattern.js";

const ANY_REGEX = "[a-z]\\w+ \\w";

/**
 * While the user types a regex, runs another over the block on screen. Loading the code for regexes and running the
 * scanner for the first time would otherwise take most of the time to the filter's first frame.
 */
export class RegexWarmUp {
  private isDone = false;

  constructor(
    private readonly store: Store,
    private readonly jobs: JobRunner,
  ) {}

  /** `typed` is what has just been added to a prompt, and `offset` is where the screen is. */
  observe(typed: string, offset: number): void {
    this.jobs.warmUp();
    if (this.isDone || escapeText(typed) === typed) return;
    this.isDone = true;
    const condition = { ...toCondition(parsePattern(ANY_REGEX), "&"), scope: "event" } as const;
    const query = createQuery({ conditions: [condition] }, undefined, {});
    const block = blockOf(Math.max(0, offset));
    // A failure will come again with the user's own query, and is reported then.
    this.jobs.run("sweep", this.store.extent, { query, first: block, last: block, wantsStarts: false }).catch(() => {});
  }
}
