import type { FilterInput } from "../../filter/conditions/line-test.js";
import type { Lines } from "../../records/lines.js";
import type { Needs } from "../../records/needs.js";
import { countBelow } from "../sorted.js";
import type { Span } from "./line-reader.js";
import { BLOCK } from "./query.js";
import type { Feed, Records } from "./records.js";

/** How much more is read at a time, while a reader holds a line back to see what follows it. */
const LOOKAHEAD = 16 * 1024;

/**
 * Selects lines in one span after the other with the same readers, as `--print` does. A window has to read round each
 * block to find where its records start, which on some logs doubles the work.
 */
export class ForwardScan {
  private readonly feed: Feed;
  /** The starts of the lines that were selected, from the last span on. */
  private selected: number[] = [];

  /** `from` is the start of a line, far enough above the first span. `select` gives 1 for each line that is wanted. */
  constructor(
    private readonly records: Records,
    from: number,
    needs: Needs,
    select: (lines: Lines, input: FilterInput) => Uint8Array,
  ) {
    this.feed = records.openFeed({ from, to: records.lines.store.size }, needs, (lines, starts, input) => {
      const isWanted = select(lines, input);
      for (let line = 0; line < lines.count; line++) if (isWanted[line]) this.selected.push(starts[line]);
    });
  }

  /** Whether the span is so far from the log's end that no line which is still being written would be read. */
  static canTake({ lines }: Records, span: Span): boolean {
    return lines.endOf(span.to + BLOCK + LOOKAHEAD) < lines.store.size;
  }

  /** The selected lines of a span of whole lines, which begins no earlier than the one before. */
  take({ from, to }: Span): number[] {
    const { feed } = this;
    const { lines } = this.records;
    feed.readTo(to);
    for (let end = to + LOOKAHEAD; end <= to + BLOCK && feed.holdsLineBefore(to); end += LOOKAHEAD)
      feed.readTo(lines.endOf(end));
    feed.release(to);
    // The lines of several inputs come input by input.
    this.selected = this.selected.filter((start) => start >= from).sort((a, b) => a - b);
    return this.selected.slice(0, countBelow(this.selected, to));
  }
}
