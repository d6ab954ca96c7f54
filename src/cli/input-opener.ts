import { hasLostBytes } from "../input/file-names.js";
import { awaitedSource } from "../input/follow/awaited-source.js";
import { type InputOptions, isStdin, openInput, STDIN, STDIN_NAME } from "../input/open-input.js";
import { OwnOutput } from "../input/own-output.js";
import type { Source } from "../input/source.js";
import { describeError, errorCode } from "../support/errors.js";
import type { LogPlan } from "./plan.js";

/** How long opening may keep signals and keys waiting. */
const TURN_MS = 100;

export interface OpenerListener {
  onNotice(message: string): void;
  onError(message: string): void;
}

interface Failure {
  path: string;
  error: unknown;
}

/** Turns the plan's paths into sources, and says what becomes of those that cannot be opened. */
export class InputOpener {
  /** Whether there is anything to show or to wait for. It is known as soon as `openAll` has been called. */
  hasInput: boolean;
  private readonly options: InputOptions;

  constructor(
    private readonly plan: LogPlan,
    private readonly listener: OpenerListener,
  ) {
    const { followsFiles, pager, range, encoding, commands } = plan;
    // In the pager, Shift+F follows even without -f.
    const follows = followsFiles || pager !== undefined;
    this.options = { follows, pipesEnd: !followsFiles, ...range, encoding, ownOutput: new OwnOutput() };
    this.hasInput = commands.length > 0;
  }

  async openAll(): Promise<Source[]> {
    const results: (Source | Failure)[] = [];
    let turnEnd = Date.now() + TURN_MS;
    for (const path of this.plan.paths) {
      results.push(this.open(path));
      if (!this.hasInput || Date.now() < turnEnd) continue;
      await new Promise(setImmediate);
      turnEnd = Date.now() + TURN_MS;
    }
    return results.flatMap((result) => ("error" in result ? this.handleFailure(result) : [result]));
  }

  private open(path: string): Source | Failure {
    try {
      const source = openInput(path, this.options);
      this.hasInput = true;
      if (source.members) this.announceFolder(path, source.members.length);
      return source;
    } catch (error) {
      return { path, error };
    }
  }

  /** A folder shows nothing until a line is written, which would look like a hang. */
  private announceFolder(path: string, count: number): void {
    const { lastLines, skippedLines } = this.plan.range;
    if (count === 0) this.listener.onNotice(`${path} has no log file yet; waiting for one`);
    else if (!lastLines && skippedLines === undefined)
      this.listener.onNotice(`following ${count} ${count === 1 ? "file" : "files"} in ${path}, from now on`);
  }

  private handleFailure({ path, error }: Failure): Source[] {
    const { retries, followsFiles } = this.plan;
    const isMissing = errorCode(error) === "ENOENT";
    const hint = isMissing && hasLostBytes(path) ? ". If its name is not UTF-8, give it on stdin: tspin <FILE" : "";
    const message = `${path === STDIN ? STDIN_NAME : path}: ${describeError(error)}${hint}`;
    const mayOpenLater = followsFiles && !isStdin(path) && errorCode(error) !== undefined;
    if (mayOpenLater && retries) {
      this.hasInput = true;
      this.listener.onNotice(`${message}; waiting for it`);
    } else
      this.listener.onError(
        mayOpenLater && isMissing && !this.hasInput ? `${message}. To wait for it, use -F` : message,
      );
    if (!mayOpenLater || !this.hasInput) return [];
    // All that a new file holds is new, so it is not cut to its last lines.
    const whole = { ...this.options, lastLines: undefined, skippedLines: this.options.skippedLines ?? 0 };
    return [awaitedSource(path, () => openInput(path, isMissing ? whole : this.options))];
  }
}
