import { InputColors, Limit } from "../kernel/index.js";

/** A dropped line may switch on or off a colour that runs over several lines. This carries that to the lines kept. */
export class SgrCarryOver {
  private readonly state = new InputColors();
  /** The state as the output last had it, while dropped lines may have changed it. */
  private shown: string | undefined;

  get isSettled(): boolean {
    return this.state.isBlank && !this.shown;
  }

  observe(lines: Buffer, isKept: boolean): void {
    if (!isKept) this.shown ??= this.state.toSequence();
    for (let at = 0; at < lines.length; at += Limit.Text) this.state.observe(lines.subarray(at, at + Limit.Text));
  }

  /** What to write before the next kept line. */
  catchUp(): string {
    const { shown } = this;
    if (shown === undefined) return "";
    this.shown = undefined;
    const wanted = this.state.toSequence();
    return wanted === shown ? "" : `\x1b[0m${wanted}`;
  }
}
