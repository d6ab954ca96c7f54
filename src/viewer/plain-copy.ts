import { countLineFeeds, withoutSequences } from "../kernel/index.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { Byte } from "../support/bytes.js";
import { PENDING } from "./pending.js";
import { BLOCK, blockOf } from "./scan/query.js";
import type { Selection } from "./scan/selection.js";
import { withoutLabels } from "./store/labels.js";
import { findPieceEnd, findPieceFrom, LONGEST_PIECE, STRETCH } from "./store/pieces.js";
import { Store } from "./store/store.js";

const BUFFER = Buffer.allocUnsafeSlow(BLOCK + LONGEST_PIECE);
const KEPT = new ByteBuilder();

/** The log as it is now, without colours, a block at a time: what `--print --color never` would write. */
export class PlainCopy {
  lines = 0;
  private readonly store: Store;
  private block: number;
  private lastEnd: number | undefined;

  constructor({ extent }: Store) {
    this.store = new Store(extent);
    this.block = blockOf(extent.start);
  }

  get progress(): number {
    return Math.min(1, (this.block * BLOCK) / this.store.size);
  }

  /** Nothing at the end. It may be pending, and is valid until the next call. */
  next(kept: Selection | undefined): Buffer | undefined {
    const { store, block } = this;
    if (block * BLOCK >= store.size) return undefined;
    if (kept && kept.size < store.size) throw PENDING;
    const [from, to] = [findPieceFrom(store, block * BLOCK), findPieceFrom(store, (block + 1) * BLOCK)];
    const starts = kept?.startsIn(block, 1);
    this.block++;
    if (starts?.length === 0) return KEPT.take();
    const bytes = store.read(from, to, BUFFER);
    const hasGaps = kept?.query.filters.context !== undefined;
    let gaps = 0;
    if (starts === undefined) this.keep(bytes, from, from, to);
    for (const inBlock of starts ?? []) {
      const start = block * BLOCK + inBlock;
      if (start >= to) break;
      if (hasGaps && (this.lastEnd ?? start) !== start) {
        KEPT.appendText("--\n");
        gaps++;
      }
      const lineEnd = from + (bytes.indexOf(Byte.LineFeed, start - from) + 1 || bytes.length);
      this.keep(bytes, from, start, lineEnd - start < STRETCH / 2 ? lineEnd : findPieceEnd(store, start));
    }
    const { hasLabels, showsLabels } = store.extent;
    const text = KEPT.take();
    this.lines += countLineFeeds(text) - gaps;
    return withoutSequences(hasLabels ? withoutLabels(text, showsLabels) : text);
  }

  private keep(bytes: Buffer, offset: number, start: number, end: number): void {
    KEPT.append(bytes, start - offset, end - offset);
    this.lastEnd = end;
    if (start < end && end === this.store.size && !this.store.opensLine(end)) this.lines++;
  }
}
