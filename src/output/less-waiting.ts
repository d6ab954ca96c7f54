// While less waits for data it ignores `q`, and it cannot tell that a file will grow no more. An interrupt ends the wait.

import { appendFileSync, realpathSync, statSync } from "node:fs";
import { findFamily, findOffset } from "../process/process-tree.js";
import { attempt } from "../support/errors.js";
import { sleep } from "../support/sleep.js";
import { HAS_PROC, readProc } from "../support/system.js";

const POLL_MS = 50;
/** Linux has nothing to tell of a process while it runs, so one look is not enough. */
const UNTOLD_POLLS = HAS_PROC ? 30 : 2;
/** A following less reads what is added within this time. Old ones look once a second. */
const FOLLOWING_MS = 1500;
/** It changes nothing on the screen. */
const PROBE = "\x1b[m";

/**
 * Interrupts less whenever it has shown all of `path` and waits for more. At another time, that would cut the output
 * short or cancel a search. `runningPid` gives less, or the shell that runs it, until that has ended.
 */
export async function interruptWaits(runningPid: () => number | undefined, path: string): Promise<void> {
  let less: number | undefined;
  let untoldPolls = 0;
  let movedAt = Date.now();
  let lastUnread = 0;
  let hasSkipped = false;
  for (let root = runningPid(); root !== undefined; await sleep(POLL_MS), root = runningPid()) {
    less ??= findLess(root);
    const pid = less;
    if (pid === undefined) continue;
    const unread = unreadBytes(pid, path);
    // Once only: in the middle of that jump, a signal makes less 590 complain that it cannot seek.
    if (unread > 0 && unread < lastUnread && !hasSkipped) {
      skipToEnd(pid);
      hasSkipped = true;
    }
    if (!Object.is(unread, lastUnread)) movedAt = Date.now();
    lastUnread = unread;
    const isWaiting = unread === 0 && isAsleep(pid);
    untoldPolls = isWaiting === undefined ? untoldPolls + 1 : 0;
    if (untoldPolls === UNTOLD_POLLS) return interruptIfFollowing(pid, path);
    if (isWaiting) attempt(() => process.kill(pid, "SIGINT"));
    // Each look would run a program, for as long as the user reads.
    if (!HAS_PROC && Date.now() - movedAt > FOLLOWING_MS) return;
  }
}

/** Where the system does not tell what less is doing. One that waits for a key does not read what is added to its file. */
async function interruptIfFollowing(less: number, path: string): Promise<void> {
  attempt(() => appendFileSync(path, PROBE));
  for (const deadline = Date.now() + FOLLOWING_MS; Date.now() < deadline; await sleep(POLL_MS))
    if (unreadBytes(less, path) === 0) return void attempt(() => process.kill(less, "SIGINT"));
}

export function findLess(root: number): number | undefined {
  return findFamily(root).find(({ name }) => name === "less")?.pid;
}

/** A following less scrolls through every line of a flood. Told of a resize it starts again at the end; any other redraws. */
export function skipToEnd(less: number): void {
  attempt(() => process.kill(less, "SIGWINCH"));
}

/** NaN until less has opened the file, or where that cannot be told. */
function unreadBytes(pid: number, path: string): number {
  return attempt(() => statSync(path).size - (findOffset([pid], realpathSync(path)) ?? Number.NaN)) ?? Number.NaN;
}

/** Only Linux tells. less sleeps between two looks at the file, and blocks in a read when it wants a key. */
function isAsleep(pid: number): boolean | undefined {
  const blockedIn = readProc(`${pid}/wchan`) ?? "0";
  return blockedIn === "0" ? undefined : blockedIn.includes("nanosleep");
}
