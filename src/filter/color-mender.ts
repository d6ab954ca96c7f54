import { Kind, SequenceReader } from "../highlight/ansi/sequences.js";
import { SgrState } from "../highlight/ansi/sgr-state.js";
import { Byte } from "../support/bytes.js";

/** A dropped line may switch on or off a colour that runs over several lines. This carries that to the lines kept. */
export class ColorMender {
  private readonly state = new SgrState();
  private readonly reader = new SequenceReader(true);
  /** The state as the output last had it, while dropped lines may have changed it. */
  private shown: string | undefined;

  observe(lines: Buffer, isKept: boolean): void {
    if (!isKept) this.shown ??= this.state.toSequence();
    for (let at = 0; at < lines.length; ) {
      if (lines[at++] !== Byte.Escape) continue;
      const end = this.reader.read(lines, at - 1);
      if (this.reader.kind === Kind.Sgr) this.state.apply(lines, at - 1, end);
      at = end;
    }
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
