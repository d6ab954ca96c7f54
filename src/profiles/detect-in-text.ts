import { type Detector, LONGEST_CLUE } from "./detector.js";
import { visibleText } from "./screen-line.js";

const SEARCHED_BYTES = 64 * 1024;

/** `--profile auto` for a file or pipe. Looks at each batch before it is highlighted, and holds none back. */
export class TextDetection {
  private remaining = SEARCHED_BYTES;
  private choice: string | undefined;

  constructor(private readonly detector: Detector) {}

  get isDone(): boolean {
    return this.remaining <= 0;
  }

  /** Returns a profile when this batch changes the choice. A banner settles it; a prompt is only a good guess. */
  inspect(batch: Buffer): string | undefined {
    const before = this.choice;
    const lines = batch.toString("utf8", 0, this.remaining).split("\n");
    this.remaining -= batch.length;
    for (const raw of lines) {
      const line = visibleText(raw).slice(0, LONGEST_CLUE);
      const banner = this.detector.findBanner(line);
      this.choice = banner ?? this.choice ?? this.detector.findPrompt(line, false)?.profiles[0];
      if (banner === undefined) continue;
      this.remaining = 0;
      break;
    }
    return this.choice === before ? undefined : this.choice;
  }
}
