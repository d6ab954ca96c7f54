import { isPipe } from "../input/open-input.js";
import { sleep } from "../support/sleep.js";
import type { InputFeeder } from "./input-feeder.js";
import type { LogPlan } from "./plan.js";
import { report } from "./report.js";

const DRAIN_SECONDS = 3;
/** All of a sort is still to be written once its input has ended, which may take far longer than anyone would wait. */
const SORT_MS = 600;
const READER_MS = 200;

/** Ctrl+C has reached the program that writes to us as well, and it may have work to save and last lines to print. */
export async function drainAfterInterrupt(
  plan: LogPlan,
  { commands, pipeline }: InputFeeder,
  ended: Promise<void>,
): Promise<void> {
  // Files that are followed beside a command never end.
  const awaited = plan.paths.some(isPipe) ? [ended] : commands.map(({ finished }) => finished);
  // The turn of the loop lets an unfinished last line through.
  const written = Promise.all(awaited)
    .then(() => sleep(0))
    .then(() => pipeline.flush())
    .then(() => pipeline.drain());
  const isComplete = await Promise.race([written.then(() => true), sleep(plan.sorts ? SORT_MS : DRAIN_SECONDS * 1000)]);
  if (isComplete) return;
  if (plan.sorts) return report("stopped before all that had been read was sorted and shown");
  // A reader that takes no more, as a pager at rest does, has the screen and is itself the reason.
  const isReaderWaiting = await Promise.race([pipeline.drain().then(() => true), sleep(READER_MS)]);
  if (isReaderWaiting) report(`stopped reading: the input had not ended ${DRAIN_SECONDS} seconds after Ctrl+C`);
}
