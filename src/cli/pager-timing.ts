// When the pager may open.
import type { Command } from "../input/command.js";
import { showProgress } from "../output/progress.js";
import { isTerminal } from "../process/is-terminal.js";
import { sleep } from "../support/sleep.js";
import type { InputFeeder } from "./input-feeder.js";
import { beforeExit, shutDown } from "./shutdown.js";

const PATIENCE_MS = 500;
const POLL_MS = 50;
/** ssh and sudo may print a warning or a banner, and only then ask. */
const NEXT_QUESTION_MS = 1000;
const POLLS_THAT_PROVE_A_FLOW = 4;

/** On a half-written file, `G` would show a false end. So the pager waits, unless the user or a quiet pipe says otherwise. */
export async function waitForText(
  feeder: InputFeeder,
  caughtUp: Promise<void>,
  offersViewer: boolean,
): Promise<"pager" | "viewer"> {
  const isQuick = await Promise.race([caughtUp.then(() => true), sleep(PATIENCE_MS)]);
  if (isQuick || !isTerminal(1)) return caughtUp.then(() => "pager");
  const { pipeline } = feeder;
  let hide = (): void => {};
  const chosen = new Promise<"pager" | "viewer">((choose) => {
    const onInterrupt = (): void => void shutDown("SIGINT");
    hide = showProgress({
      read: () => ({ done: pipeline.bytesRead, total: feeder.totalBytes }),
      onEnter: () => choose("pager"),
      onViewer: offersViewer ? () => choose("viewer") : undefined,
      onInterrupt,
    });
  });
  beforeExit(hide);
  const choice = await Promise.race([caughtUp, chosen, ...(feeder.hasPipe ? [waitForQuiet(feeder)] : [])]);
  hide();
  return choice ?? "pager";
}

/** The pager would take the keys that are meant for a password prompt, so it opens once the command is past those. */
export async function waitForQuestions({ pipeline }: InputFeeder, command: Command): Promise<void> {
  const startedAt = Date.now();
  let outputAt: number | undefined;
  for (let seen = 0, pollsWithOutput = 0; ; ) {
    await sleep(POLL_MS);
    const hasOutput = pipeline.bytesRead > seen;
    seen = pipeline.bytesRead;
    const { isAsking, isLogin } = command.inspect();
    // A program that keeps the terminal open while it goes on writing is not waiting for an answer.
    pollsWithOutput = isAsking ? pollsWithOutput + Number(hasOutput) : 0;
    if (pollsWithOutput === POLLS_THAT_PROVE_A_FLOW) return;
    outputAt = isAsking ? undefined : (outputAt ?? (hasOutput ? Date.now() : undefined));
    if (outputAt !== undefined && Date.now() - outputAt >= (isLogin ? NEXT_QUESTION_MS : POLL_MS)) return;
    if (!isAsking && !isLogin && Date.now() - startedAt >= PATIENCE_MS) return;
  }
}

async function waitForQuiet({ pipeline }: InputFeeder): Promise<void> {
  for (let before = -1; pipeline.bytesRead !== before || before === 0; await sleep(PATIENCE_MS))
    before = pipeline.bytesRead;
}
