import type { LineKeeper } from "../records/line-keeper.js";
import { copyLines, type ShownLines } from "../records/lines.js";

/** What a filter keeps of a table is still a table. This puts the last headings above the next row that is kept. */
export class TableHeadings implements LineKeeper {
  /** Each is one line. They have not been shown, and those of a batch are offered before any of its lines is kept. */
  private offered: ShownLines[] = [];

  constructor(private readonly keeper: LineKeeper) {}

  get isSettled(): boolean {
    return this.offered.length === 0;
  }

  offer(lines: ShownLines, headings: number[]): void {
    for (const line of headings) this.offered.push(copyLines(lines, line, line + 1));
  }

  keep(lines: ShownLines, from: number, to: number, isContext?: boolean): void {
    if (this.offered.length > 0 && from < to) this.showAbove(lines, from, to);
    this.keeper.keep(lines, from, to, isContext);
  }

  drop(lines: ShownLines, from: number, to: number): void {
    this.keeper.drop(lines, from, to);
  }

  gap(): void {
    this.keeper.gap();
  }

  flush(): void {
    this.keeper.flush();
  }

  private showAbove({ numbers, records }: ShownLines, from: number, to: number): void {
    const numberOf = (heading: ShownLines): number => heading.numbers[0];
    const above = this.offered.filter((heading) => numberOf(heading) < numbers[from]);
    this.offered = this.offered.filter((heading) => numberOf(heading) > numbers[to - 1]);
    if (!records.subarray(from, to).some(Boolean)) return;
    // Headings that rows part from the last ones were those of other rows.
    const lastRun = above.findLastIndex((heading, i) => i === 0 || numberOf(heading) > numberOf(above[i - 1]) + 1);
    for (const heading of above.slice(lastRun)) this.keeper.keep(heading, 0, 1);
  }
}
