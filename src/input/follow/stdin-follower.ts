import { findStdinOffset } from "../../process/process-tree.js";
import { Follower, type FollowOptions } from "./follower.js";
import { LogFile } from "./log-file.js";
import { OpenLog } from "./open-log.js";
import { watchPath } from "./watch.js";

export const STDIN_PATH = "/dev/stdin";

/** Follows the file that stdin is redirected from. It has no name to come back to, so a rename does not end that. */
export class StdinFollower extends Follower {
  private readonly stopWatching: (() => void) | undefined;

  constructor(name: string, options: FollowOptions) {
    super(name, options);
    const file = new LogFile(STDIN_PATH, 0);
    const start = options.findStart(file.fd, file.stats.size);
    this.add(new OpenLog(name, file, { ...start, position: Math.max(start.position, findStdinOffset()) }));
    this.stopWatching = watchPath(STDIN_PATH, () => this.lookSoon());
  }

  protected discover(): void {}

  protected isListed(): boolean {
    return true;
  }

  protected hasItsName(): boolean {
    return false;
  }

  protected unwatch(): void {
    this.stopWatching?.();
  }
}
