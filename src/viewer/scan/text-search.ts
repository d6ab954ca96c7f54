import type { LineSearch } from "../../filter/line-search.js";
import { createSearch } from "../../filter/text-patterns.js";
import { withoutSequences } from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import type { Pattern } from "../filters.js";
import { withoutLabels } from "../store/labels.js";
import { findPieceEnd, LONGEST_PIECE, STRETCH } from "../store/pieces.js";
import type { Store } from "../store/store.js";
import type { Span } from "./line-reader.js";
import { BLOCK } from "./query.js";

/** How far a match may run on from one piece of a long line into the next. */
const OVERLAP = 1024;
const BUFFER = Buffer.allocUnsafeSlow(BLOCK + LONGEST_PIECE + OVERLAP);

/** Finds a pattern in the log's own text, without labels and colours. */
export class TextSearch {
  readonly lines: LineSearch;

  constructor(
    private readonly store: Store,
    { sources, ignoresCase }: Pattern,
  ) {
    this.lines = createSearch("", sources, ignoresCase);
  }

  /** `start, end` pairs of the lines that match. */
  findLines(bytes: Buffer): number[] {
    const text = withoutSequences(this.store.extent.hasLabels ? withoutLabels(bytes) : bytes);
    const found = this.lines.find(text);
    return text === bytes ? found : findSameLines(bytes, text, found);
  }

  /** The starts of the pieces that match, in a block's span. */
  findPieces({ from, to }: Span): number[] {
    const { store } = this;
    const endsInLine = to < store.size && !store.opensLine(to);
    const places = this.findLines(store.read(from, endsInLine ? to + OVERLAP : to, BUFFER));
    const starts: number[] = [];
    for (let i = 0; i < places.length && from + places[i] < to; i += 2) {
      const [start, end] = [from + places[i], Math.min(from + places[i + 1], to)];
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

/** For places between the lines of `text`, the same places in the `bytes` that it was made from. */
function findSameLines(bytes: Buffer, text: Buffer, places: number[]): number[] {
  const next = (lines: Buffer, at: number): number => lines.indexOf(Byte.LineFeed, at) + 1 || lines.length;
  let [inText, inBytes] = [0, 0];
  return places.map((place) => {
    while (inText < place) [inText, inBytes] = [next(text, inText), next(bytes, inBytes)];
    return inBytes;
  });
}
