import { sleep } from "../support/sleep.js";
import { findFamily } from "./process-tree.js";

const POLL_MS = 20;
const POLLS = 50;

/**
 * Makes Ctrl+Z stop us only once it has stopped `child` and all that that runs. Were we to stop alone, the shell would
 * share the terminal with a program that ignores the key, as a secure less does. Were the child to, it would hang.
 */
export function suspendWith(child: number): void {
  let isDeciding = false;
  const decide = async (): Promise<void> => {
    if (isDeciding) return;
    isDeciding = true;
    if (await comesToStop(child)) {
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
  process.on("SIGTSTP", decide);
  // A child may stop late, or stop only itself. Elsewhere the look runs `ps`, whose end would bring us here again.
  if (process.platform === "linux") process.on("SIGCHLD", () => findFamily(child)[0]?.isStopped && decide());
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
