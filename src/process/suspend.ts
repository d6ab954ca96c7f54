import type { ChildProcess } from "node:child_process";
import { sleep } from "../support/sleep.js";
import { HAS_PROC } from "../support/system.js";
import { findFamily } from "./process-tree.js";

const POLL_MS = 20;
const POLLS = 50;

/**
 * Starts a child, and makes Ctrl+Z stop us only once it has stopped that child and all that it runs. Were we to stop
 * alone, the shell would share the terminal with a program that ignores the key, as a secure less does. Were the child
 * to, it would hang.
 */
export function startSuspendable(start: () => ChildProcess): ChildProcess {
  let isDeciding = false;
  const decide = async (): Promise<void> => {
    if (isDeciding || child.pid === undefined) return;
    isDeciding = true;
    if (await comesToStop(child.pid)) {
      process.off("SIGTSTP", decide);
      // Returns when the user's shell continues us.
      process.kill(0, "SIGTSTP");
      process.on("SIGTSTP", decide);
    } else {
      // Some have stopped, such as a script round the pager.
      process.kill(0, "SIGCONT");
    }
    isDeciding = false;
  };
  const decideIfStopped = (): void => {
    if (child.pid !== undefined && findFamily(child.pid)[0]?.isStopped) void decide();
  };
  // We listen first: on a busy machine the child can be on the screen, and the key pressed, before `start` returns.
  process.on("SIGTSTP", decide);
  // A child may stop late, or stop only itself. Elsewhere the look runs `ps`, whose end would bring us here again.
  if (HAS_PROC) process.on("SIGCHLD", decideIfStopped);
  const child = start();
  return child;
}

async function comesToStop(root: number): Promise<boolean> {
  const { length } = findFamily(root);
  // With no list of processes to go by, the key does what it does by default.
  if (length === 0) return findFamily(process.pid).length === 0;
  for (let polls = 0; polls < POLLS; polls++) {
    const family = findFamily(root);
    // One that went on has since been quit.
    if (family.length < length) return false;
    if (family.every(({ isStopped }) => isStopped)) return true;
    await sleep(POLL_MS);
  }
  return false;
}
