import { findSameLines } from "../../filter/line-ranges.js";
import type { LineSearch } from "../../filter/line-search.js";
import type { TextCondition } from "../../filter/spec.js";
import { createSearch } from "../../filter/text-patterns.js";
import { withoutSequences } from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import { withoutLabels } from "../store/labels.js";
import { findPieceEnd, LONGEST_PIECE, STRETCH } from "../store/pieces.js";
import type { Store } from "../store/store.js";
import { hasOverstrikes, withoutOverstrikes } from "../text/overstrikes.js";
import type { Span } from "./line-reader.js";
import { BLOCK } from "./query.js";

/** How far a match may run on from one piece of a long line into the next. */
const OVERLAP = 1024;
const BUFFER = Buffer.allocUnsafeSlow(BLOCK + LONGEST_PIECE + OVERLAP);

/** Finds a pattern in the log's own text, without labels and colours. */
export class TextSearch {
  private readonly lines: LineSearch;

  constructor(
    private readonly store: Store,
    { option, sources, ignoresCase }: TextCondition,
  ) {
    this.lines = createSearch(option, sources, ignoresCase);
  }

  /** `start, end` pairs of the lines that match. */
  findLines(bytes: Buffer): number[] {
    const text = withoutSequences(this.store.extent.hasLabels ? withoutLabels(bytes) : bytes);
    const found = findSameLines(bytes, text, this.lines.find(text), Byte.LineFeed);
    if (!hasOverstrikes(text)) return found;
    const plain = withoutOverstrikes(text);
    const both = [...found, ...findSameLines(bytes, plain, this.lines.find(plain), Byte.LineFeed)];
    const ends = new Map(both.flatMap((start, i) => (i % 2 === 0 ? [[start, both[i + 1]]] : [])));
    return [...ends].sort(([a], [b]) => a - b).flat();
  }

  /** The starts of the pieces that match, in a block's span. */
  findPieces({ from, to }: Span): number[] {
    const { store } = this;
    const endsInLine = to < store.size && !store.opensLine(to);
    const found = this.findLines(store.read(from, endsInLine ? to + OVERLAP : to, BUFFER));
    const starts: number[] = [];
    for (let i = 0; i < found.length && from + found[i] < to; i += 2) {
      const [start, end] = [from + found[i], Math.min(from + found[i + 1], to)];
      if (end - start < STRETCH / 2 && !(endsInLine && end === to)) starts.push(start);
      else for (let at = start; at < end; at = findPieceEnd(store, at)) if (this.opensInPiece(at)) starts.push(at);
    }
    return starts;
  }

  private opensInPiece(start: number): boolean {
    const { store } = this;
    const end = findPieceEnd(store, start);
    if (this.isIn(store.read(start, end))) return true;
    if (store.opensLine(end)) return false;
    const reach = store.findLineEnd(end, end + OVERLAP) ?? end + OVERLAP;
    return this.isIn(store.read(start, reach)) && !this.isIn(store.read(end, reach));
  }

  private isIn(bytes: Buffer): boolean {
    return this.findLines(bytes).length > 0;
  }
}
