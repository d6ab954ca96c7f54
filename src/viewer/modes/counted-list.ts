import { shorten, widthOf } from "../../support/widths.js";
import type { Size } from "../terminal/screen.js";
import { styled } from "../text/styles.js";
import { ListPosition } from "./list-position.js";

export interface RowWriter<Row> {
  heading: string;
  write(row: Row): string;
  styleOf?(row: Row): "faint" | "trouble" | undefined;
}

/** A list under a heading, whose rows change places while they are counted. The position follows the chosen row. */
export class CountedList<Row> {
  private readonly position = new ListPosition();
  /** Until a key has chosen one, the first is meant. */
  private chosen: string | undefined;

  constructor(private readonly nameOf: (row: Row) => string) {}

  /** Moves by the keys that scroll the log, and returns the row that is chosen then. */
  choose(key: string, rows: Row[]): Row | undefined {
    if (rows.length === 0) return undefined;
    this.follow(rows);
    if (key !== "Enter") this.position.move(key, rows.length);
    this.chosen = this.nameOf(rows[this.position.index]);
    return rows[this.position.index];
  }

  draw(rows: Row[], { heading, write, styleOf }: RowWriter<Row>, { columns, rows: height }: Size): string[] {
    const headings = height > 1 ? [styled("faint", shorten(heading, columns))] : [];
    const room = height - headings.length;
    this.follow(rows);
    const top = this.position.findTop(rows.length, room);
    const drawn = rows.slice(top, top + room).map((row, i) => {
      const text = shorten(write(row), columns);
      if (top + i === this.position.index) return styled("bar", text + " ".repeat(columns - widthOf(text)));
      const style = styleOf?.(row);
      return style ? styled(style, text) : text;
    });
    return [...headings, ...drawn];
  }

  private follow(rows: Row[]): void {
    const index = rows.findIndex((row) => this.nameOf(row) === this.chosen);
    this.position.index = Math.max(0, index);
  }
}
