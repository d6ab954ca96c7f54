import { hasLostBytes } from "../input/file-names.js";
import { awaitedSource } from "../input/follow/awaited-source.js";
import { followFolder, openFolder } from "../input/open-folder.js";
import { type InputOptions, isFolder, isStdin, openInput, STDIN, STDIN_NAME } from "../input/open-input.js";
import { OwnOutput } from "../input/own-output.js";
import type { Source } from "../input/source.js";
import { findProgram } from "../process/find-program.js";
import { bundledNames } from "../support/bundled.js";
import { describeError, errorCode } from "../support/errors.js";
import type { LogPlan } from "./plan.js";

/** How long opening may keep signals and keys waiting. */
const TURN_MS = 100;

export interface OpenerListener {
  onNotice(message: string): void;
  onWarning(message: string): void;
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
    const { followsFiles, pager, sorts, range, encoding, commands } = plan;
    // In the pager, Shift+F follows even without -f.
    const follows = followsFiles || (pager !== undefined && !sorts && range.lineCount === undefined);
    this.options = { follows, pipesEnd: !followsFiles, ...range, encoding, ownOutput: new OwnOutput() };
    this.hasInput = commands.length > 0;
  }

  async openAll(): Promise<Source[]> {
    const results: (Source | Failure)[] = [];
    let turnEnd = Date.now() + TURN_MS;
    for (const result of this.openEach()) {
      results.push(result);
      if (!this.hasInput || Date.now() < turnEnd) continue;
      await new Promise(setImmediate);
      turnEnd = Date.now() + TURN_MS;
    }
    return results.flatMap((result) => ("error" in result ? this.handleFailure(result) : [result]));
  }

  private *openEach(): Iterable<Source | Failure> {
    for (const path of this.plan.paths) {
      try {
        const isOfFolder = this.plan.hasFolder && isFolder(path);
        for (const source of isOfFolder ? this.openFolder(path) : [openInput(path, this.options)]) {
          this.hasInput = true;
          yield source;
        }
      } catch (error) {
        yield { path, error };
      }
    }
  }

  /** A folder may show nothing, or nothing until a line is written, which would look like a fault. */
  private *openFolder(path: string): Iterable<Source> {
    const { folders, range } = this.plan;
    let count = 0;
    for (const source of openFolder(path, folders, this.options)) {
      count += source.members?.length ?? 1;
      yield source;
    }
    const isFromNowOn = !folders.readsBack && !range.lastLines && range.skippedLines === undefined;
    const files = `${count} ${count === 1 ? "file" : "files"}`;
    const hint = folders.recurses ? "" : ". To read what it holds, use --recursive";
    if (!folders.follows) {
      if (count === 0) this.listener.onWarning(`${path} has no file to read`);
    } else if (count === 0) this.listener.onNotice(`${path} has no log file yet; waiting for one${hint}`);
    else if (isFromNowOn) this.listener.onNotice(`following ${files} in ${path}, from now on${hint}`);
  }

  private handleFailure({ path, error }: Failure): Source[] {
    const { retries, followsFiles } = this.plan;
    const isMissing = errorCode(error) === "ENOENT";
    const hint = isMissing ? adviseOnMissing(path, path === this.plan.paths[0]) : "";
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
    const options = isMissing ? whole : this.options;
    const open = (): Source =>
      isFolder(path) ? followFolder(path, this.plan.folders, options) : openInput(path, options);
    return [awaitedSource(path, open)];
  }
}

/** PrismTTY's users type `tspin ssh router` and `tspin -p cisco`. */
function adviseOnMissing(path: string, isFirst: boolean): string {
  if (hasLostBytes(path)) return ". If its name is not UTF-8, give it on stdin: tspin <FILE";
  if (!isFirst || !/^[\w-]+$/.test(path)) return "";
  if (bundledNames("profiles").includes(path)) return `. For the profile of that name, use --profile ${path}`;
  return findProgram(path) ? `. To run that program in colour, use tspin --wrap ${path}` : "";
}
