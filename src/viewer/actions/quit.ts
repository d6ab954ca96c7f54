import type { HostContext } from "../context.js";

/** A file that is being saved is finished first, unless the key is pressed again. */
export function quit(context: HostContext): void {
  const { backgroundTasks, setup, state } = context;
  if (state.offer === "quit now") backgroundTasks.clear();
  backgroundTasks.add(setup.onQuit);
  if (!backgroundTasks.isWaiting) return;
  context.say("quitting once this is saved: q again quits now");
  state.nextOffer = "quit now";
}
