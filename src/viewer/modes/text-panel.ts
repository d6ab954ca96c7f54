import { drawBar } from "../frame/bar.js";
import type { State } from "../state.js";
import type { Key } from "../terminal/key-decoder.js";
import type { Size } from "../terminal/screen.js";
import type { Mode } from "./mode.js";

const CLOSING_KEYS = ["q", "h"];

/** Rows of text in place of the log, which scroll by the usual keys. */
export class TextPanel implements Mode {
  private top = 0;
  /** As of the last frame. */
  private height = 1;
  private lowestTop = 0;

  /** No row that `write` gives is wider than it was told. */
  constructor(
    private readonly state: State,
    private readonly title: string,
    private readonly write: (columns: number) => string[],
    private readonly openingKey = "",
  ) {}

  onKey({ name }: Key): void {
    const { height, lowestTop } = this;
    if (CLOSING_KEYS.includes(name) || (name !== "" && name === this.openingKey)) this.state.mode = undefined;
    this.top = Math.max(0, Math.min(this.top + findMove(name, height, lowestTop), lowestTop));
  }

  drawPanel({ columns, rows }: Size): string[] {
    const all = this.write(columns);
    [this.height, this.lowestTop] = [rows, Math.max(0, all.length - rows)];
    this.top = Math.min(this.top, this.lowestTop);
    return all.slice(this.top, this.top + rows);
  }

  drawLastRow(columns: number): { text: string } {
    const parts = [
      { text: this.title, rank: 0 },
      { text: this.top < this.lowestTop ? "Space for more" : "", rank: 1 },
      { text: "q goes back", rank: 2 },
    ];
    return { text: drawBar(parts, columns) };
  }
}

/** How many rows down a key goes in a panel. `most` reaches either end. */
export function findMove(name: string, height: number, most: number): number {
  const moves: [keys: string[], rows: number][] = [
    [["j", "Down", "Enter"], 1],
    [["k", "Up"], -1],
    [["Space", "f", "PgDn"], height],
    [["b", "PgUp"], -height],
    [["d"], Math.ceil(height / 2)],
    [["u"], -Math.ceil(height / 2)],
    [["G", "End"], most],
    [["g", "Home"], -most],
  ];
  return moves.find(([keys]) => keys.includes(name))?.[1] ?? 0;
}
