// While less waits for data it ignores `q`, and it cannot tell that a file will grow no more. An interrupt ends the wait.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { findDescriptor, findFamily } from "../process/process-tree.js";
import { attempt } from "../support/errors.js";
import { sleep } from "../support/sleep.js";

const POLL_MS = 50;
/** Where the system does not tell what less is doing, it gets this long to show the rest. Old ones look once a second. */
const BLIND_POLLS = 30;

/**
 * Interrupts less whenever it has shown all of `path` and waits for more. At another time, that would cut the output
 * short or cancel a search. `runningPid` gives less, or the shell that runs it, until that has ended.
 */
export async function interruptWaits(runningPid: () => number | undefined, path: string): Promise<void> {
  let less: number | undefined;
  let blindPolls = 0;
  let lastUnread = 0;
  let hasSkipped = false;
  for (let root = runningPid(); root !== undefined; await sleep(POLL_MS), root = runningPid()) {
    less ??= findLess(root);
    const pid = less;
    if (pid === undefined) continue;
    const unread = unreadBytes(pid, path) ?? 0;
    // Once only: in the middle of that jump, a signal makes less 590 complain that it cannot seek.
    if (unread > 0 && unread < lastUnread && !hasSkipped) {
      skipToEnd(pid);
      hasSkipped = true;
    }
    lastUnread = unread;
    const isWaiting = unread === 0 && isAsleep(pid);
    blindPolls = isWaiting === undefined ? blindPolls + 1 : 0;
    if (isWaiting || blindPolls === BLIND_POLLS) attempt(() => process.kill(pid, "SIGINT"));
  }
}

export function findLess(root: number): number | undefined {
  return findFamily(root).find(({ name }) => name === "less")?.pid;
}

/** A following less scrolls through every line of a flood. Told of a resize it starts again at the end; any other redraws. */
export function skipToEnd(less: number): void {
  attempt(() => process.kill(less, "SIGWINCH"));
}

function unreadBytes(pid: number, path: string): number | undefined {
  return attempt(() => {
    const info = readFileSync(`/proc/${pid}/fdinfo/${findDescriptor(pid, realpathSync(path))}`, "latin1");
    return statSync(path).size - Number(/^pos:\s*(\d+)/.exec(info)?.[1]);
  });
}

/** Only Linux tells. less sleeps between two looks at the file, and blocks in a read when it wants a key. */
function isAsleep(pid: number): boolean | undefined {
  const blockedIn = attempt(() => readFileSync(`/proc/${pid}/wchan`, "latin1")) ?? "0";
  return blockedIn === "0" ? undefined : blockedIn.includes("nanosleep");
}
