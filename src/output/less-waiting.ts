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
  for (let root = runningPid(); root !== undefined; await sleep(POLL_MS), root = runningPid()) {
    less ??= findFamily(root).find(({ name }) => name === "less")?.pid;
    const pid = less;
    if (pid === undefined) continue;
    const isWaiting = isWaitingAtEnd(pid, path);
    blindPolls = isWaiting === undefined ? blindPolls + 1 : 0;
    if (isWaiting || blindPolls === BLIND_POLLS) attempt(() => process.kill(pid, "SIGINT"));
  }
}

/** Only Linux tells. less sleeps between two looks at the file, and blocks in a read when it wants a key. */
function isWaitingAtEnd(pid: number, path: string): boolean | undefined {
  const read = (name: string): string | undefined => attempt(() => readFileSync(`/proc/${pid}/${name}`, "latin1"));
  const fd = attempt(() => findDescriptor(pid, realpathSync(path)));
  const position = /^pos:\s*(\d+)/.exec(read(`fdinfo/${fd}`) ?? "")?.[1];
  if (position !== undefined && Number(position) !== attempt(() => statSync(path).size)) return false;
  const blockedIn = read("wchan") ?? "0";
  return blockedIn === "0" ? undefined : blockedIn.includes("nanosleep");
}
