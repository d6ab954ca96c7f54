import { StreamHighlighter } from "../../../src/highlight/highlighter.js";
import type { Painter } from "../../../src/highlight/painter.js";

/** More than the terminal's usual scrollback holds. */
const REMEMBERED_BYTES = 1024 * 1024;
const CLEAR = "\x1b[0m\x1b[2J\x1b[3J\x1b[H";

/** Highlights text for the tab, and remembers it, so that a change of colours also applies to what is already there. */
export class Screen {
  private highlighter = createHighlighter(undefined);
  private readonly history: Buffer[] = [];
  private historyBytes = 0;

  constructor(
    private readonly send: (text: string) => void,
    private readonly findColumns: () => number,
  ) {}

  /** Keeps `bytes`. */
  write(bytes: Buffer): void {
    this.history.push(bytes);
    this.historyBytes += bytes.length;
    while (this.historyBytes > REMEMBERED_BYTES) this.historyBytes -= this.history.shift()?.length ?? 0;
    this.send(this.render(bytes));
  }

  repaint(painter: Painter | undefined, isPretty: boolean): void {
    this.highlighter = createHighlighter(painter, isPretty);
    if (this.history.length > 0) this.send(CLEAR + this.history.map((bytes) => this.render(bytes)).join(""));
  }

  private render(bytes: Buffer): string {
    const margins = { columns: this.findColumns(), indentOf: () => 0 };
    return this.highlighter.write(bytes, undefined, margins).toString().replaceAll("\n", "\r\n");
  }
}

/** Control strings are checked for again here, since skipping lines may have cut a sequence. */
function createHighlighter(painter: Painter | undefined, isPretty = false): StreamHighlighter {
  return new StreamHighlighter(painter, { ansi: "keep", showsControls: true, look: { isPretty } });
}
