import { addUp, JOINED, measureWidest } from "../../support/widths.js";
import { countBelow } from "../sorted.js";
import { RESET, type StyledText } from "./styled-text.js";

/** A style that is laid over part of a line. */
export interface Overlay {
  from: number;
  to: number;
  style: string;
}

const CLOSE_LINK = "\x1b]8;;\x1b\\";

/** A line as it is shown, and how it falls into rows. Indexes count the code units of `text`. */
export class ShownLine {
  readonly text: string;
  private readonly widths: Uint8Array | undefined;
  private wrapped = { columns: 0, starts: [0] };

  /** `label` names the input. It is no part of the text, so it neither scrolls nor matches. */
  constructor(
    private readonly styled: StyledText,
    private readonly label?: ShownLine,
  ) {
    this.text = styled.text;
    this.widths = measureWidest(styled.text);
  }

  /** How many of a row's `columns` are left beside the label. That takes half of them at most. */
  textColumns(columns: number): number {
    return columns - Math.min(this.label?.columnOf(this.label.text.length) ?? 0, Math.floor(columns / 2));
  }

  /** What stands before the row that starts at `index`. A row that only wrapping made has a blank there. */
  drawLabel(index: number, columns: number): string {
    const { label } = this;
    const width = columns - this.textColumns(columns);
    if (label === undefined || (index > 0 && this.text[index - 1] !== "\n")) return " ".repeat(width);
    const isCut = label.fit(0, width) < label.text.length;
    const end = label.fit(0, isCut ? Math.max(0, width - 1) : width);
    return label.draw(0, end, []) + " ".repeat(width - label.columnOf(end));
  }

  /** The column of the character at `index`, where nothing is wrapped. */
  columnOf(index: number): number {
    const start = index === 0 ? 0 : this.text.lastIndexOf("\n", index - 1) + 1;
    return this.widths ? addUp(this.widths.subarray(start, index)) : index;
  }

  /** Where each row starts, when the line is wrapped at `columns`, which may be infinite. */
  wrap(columns: number): number[] {
    if (this.wrapped.columns !== columns) {
      const starts = [];
      for (let at = 0; at === 0 || at < this.text.length; ) {
        starts.push(at);
        const end = this.fit(at, columns);
        at = this.text[end] === "\n" ? end + 1 : Math.max(end, this.skip(at));
      }
      this.wrapped = { columns, starts };
    }
    return this.wrapped.starts;
  }

  /** The end of what fits in `columns`, from `from` on and up to a line feed. */
  fit(from: number, columns: number): number {
    const { widths, text } = this;
    if (widths === undefined) return Math.min(text.length, from + columns);
    let at = from;
    for (let room = columns; at < text.length && text[at] !== "\n"; at++) {
      if (widths[at] !== JOINED) room -= widths[at];
      if (room < 0) break;
    }
    return at;
  }

  /** Past the character at `index`. */
  skip(index: number): number {
    let at = index + 1;
    while (this.widths?.[at] === JOINED) at++;
    return at;
  }

  /** The text between two indexes, with its colours. `overlays` are in order and apart. */
  draw(from: number, to: number, overlays: Overlay[]): string {
    const { starts, styles, links } = this.styled;
    let [row, style, link] = ["", "", ""];
    let run = countBelow(starts, from + 1) - 1;
    let next = 0;
    for (let at = from; at < to; ) {
      while (starts[run + 1] <= at) run++;
      while (overlays[next]?.to <= at) next++;
      const overlay = overlays[next];
      const isCovered = overlay?.from <= at;
      const edge = Math.min(to, starts[run + 1] ?? to, (isCovered ? overlay.to : overlay?.from) ?? to);
      const end = this.skip(edge - 1);
      const wanted = isCovered ? overlay.style : styles[run];
      if (wanted !== style) row += (style && RESET) + wanted;
      if (links[run] !== link) row += links[run] || CLOSE_LINK;
      [style, link] = [wanted, links[run]];
      row += this.widths ? this.withoutTabs(at, end) : this.text.slice(at, end);
      at = end;
    }
    return row + (style && RESET) + (link && CLOSE_LINK);
  }

  /** What fills so many columns after its text. */
  fill(columns: number): string {
    return this.styled.tint && columns > 0 ? this.styled.tint + " ".repeat(columns) + RESET : "";
  }

  /** How many columns the text between two indexes takes. */
  measure(from: number, to: number): number {
    return this.widths ? addUp(this.widths.subarray(from, to)) : to - from;
  }

  private withoutTabs(from: number, to: number): string {
    return this.text.slice(from, to).replace(/\t/g, (_tab, at: number) => " ".repeat(this.widths?.[from + at] ?? 1));
  }
}
