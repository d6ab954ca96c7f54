import { IS_WINDOWS } from "../support/system.js";
export interface StopListener {
  onStop(): void;
  onContinue(): void;
}

/** For a program in raw mode, where Ctrl+Z is only a key. Returns the way to stop the job, as that key would have. */
export function handleStops({ onStop, onContinue }: StopListener): () => void {
  if (IS_WINDOWS) return () => {};
  let isOwnStop = false;
  const stop = (): void => {
    onStop();
    process.off("SIGTSTP", stop);
    isOwnStop = true;
    // Returns when the user's shell continues us, or at once if there is none to do so.
    process.kill(0, "SIGTSTP");
    process.on("SIGTSTP", stop);
    // The window may have been resized meanwhile, and only the foreground job is told.
    process.kill(process.pid, "SIGWINCH");
    onContinue();
  };
  process.on("SIGTSTP", stop);
  process.on("SIGCONT", () => {
    if (!isOwnStop) onContinue();
    isOwnStop = false;
  });
  return stop;
}
