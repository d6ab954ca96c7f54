/** Within 50 ms a prompt feels immediate, and a line that is only cut between two writes has long been completed. */
export const PROMPT_WAIT_MS = 25;

/** How often a live input that has whole lines waiting for later ones is given a `tick`. */
export const TICK_MS = 100;

/** Tells when input has paused in mid-line. */
export class PauseTimer {
  private timer: NodeJS.Timeout | undefined;
  private check: NodeJS.Immediate | undefined;

  constructor(private readonly onPause: () => void) {}

  /** Does nothing if it is running already, so a trickle of dots cannot put it off for ever. */
  start(milliseconds: number): void {
    // Timers run before input is polled: one more turn lets through what came while the process was busy.
    this.timer ??= setTimeout(() => {
      this.check = setImmediate(() => {
        this.cancel();
        this.onPause();
      });
    }, milliseconds);
  }

  cancel(): void {
    clearTimeout(this.timer);
    clearImmediate(this.check);
    this.timer = this.check = undefined;
  }
}
