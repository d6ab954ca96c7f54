/** After this many changes of time, a log has shown which way it runs. */
const ENOUGH_STEPS = 64;

/** Tells from a log's first times whether it runs newest first, which a merge cannot mend. */
export class Direction {
  private last = Number.NaN;
  private stepsBack = 0;
  private stepsOn = 0;

  get isKnown(): boolean {
    return this.stepsBack + this.stepsOn >= ENOUGH_STEPS;
  }

  /** A log that is in order still has late lines, so nearly all steps have to go back. */
  get isNewestFirst(): boolean {
    return this.stepsBack > 3 * this.stepsOn;
  }

  observe(time: number): void {
    if (this.isKnown) return;
    if (time < this.last) this.stepsBack++;
    else if (time > this.last) this.stepsOn++;
    this.last = time;
  }
}
