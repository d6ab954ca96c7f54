import { countLineFeeds, withoutSequences } from "../kernel/index.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { Byte } from "../support/bytes.js";
import { type MayWait, PENDING } from "./pending.js";
import type { Span } from "./scan/line-reader.js";
import type { MatchIndex } from "./scan/match-index.js";
import { BLOCK, blockOf } from "./scan/query.js";
import { skipLabel, withoutLabels } from "./store/labels.js";
import { findPieceEnd, findPieceFrom, LONGEST_PIECE, STRETCH } from "./store/pieces.js";
import { Store } from "./store/store.js";
import type { View } from "./view.js";

const BUFFER = Buffer.allocUnsafeSlow(BLOCK + LONGEST_PIECE);
const KEPT = new ByteBuilder();

/** The pieces of one block, with the lines among them whose stamps `--time` rewrites, by their offsets. */
interface Block extends Span {
  bytes: Buffer;
  rewritten: Map<number, Buffer>;
}

/** The log as it is now, without colours, a block at a time: what `--print --color never` would write. */
export class PlainCopy {
  lines = 0;
  private readonly store: Store;
  private readonly span: Span;
  private block: number;
  private lastEnd: number | undefined;

  /** `span` has whole pieces. Without it, all of the log is copied. */
  constructor(
    private readonly view: View,
    span?: Span,
  ) {
    this.store = new Store(view.log.store.extent);
    this.span = span ?? { from: this.store.start, to: this.store.size };
    this.block = blockOf(this.span.from);
  }

  get progress(): number {
    const { from, to } = this.span;
    return Math.max(0, Math.min(1, (this.block * BLOCK - from) / (to - from || 1)));
  }

  /** Nothing at the end. The result is valid until the next call. */
  next(kept: MatchIndex | undefined): MayWait<Buffer | undefined> {
    const { store, span, view } = this;
    const blockStart = this.block * BLOCK;
    if (blockStart >= span.to) return undefined;
    if (kept && kept.size < span.to) throw PENDING;
    const from = Math.max(span.from, findPieceFrom(store, blockStart));
    const to = Math.min(span.to, findPieceFrom(store, blockStart + BLOCK));
    const inBlock = kept?.startsIn(this.block, 1);
    if (from < to && inBlock?.length !== 0) {
      const rewritten = view.lookup.rewriteAll({ from, to }, { timeFormat: view.format.timeFormat });
      const block = { from, to, bytes: store.read(from, to, BUFFER), rewritten };
      if (inBlock === undefined) this.keep(block, from, to);
      else
        this.keepPieces(
          block,
          Array.from(inBlock, (offset) => blockStart + offset),
          kept?.query.spec.context !== undefined,
        );
    }
    this.block++;
    const { hasLabels, showsLabels } = store.extent;
    const text = KEPT.take();
    this.lines += countLineFeeds(text);
    return withoutSequences(hasLabels ? withoutLabels(text, showsLabels) : text);
  }

  private keepPieces(block: Block, starts: number[], marksGaps: boolean): void {
    for (const start of starts) {
      if (start < block.from || start >= block.to) continue;
      if (marksGaps && (this.lastEnd ?? start) !== start) {
        KEPT.appendText("--\n");
        // It will be counted with the other line feeds, and is no line of the log.
        this.lines--;
      }
      const lineEnd = endOfLine(block, start);
      this.keep(block, start, lineEnd - start < STRETCH / 2 ? lineEnd : findPieceEnd(this.store, start));
    }
  }

  private keep(block: Block, start: number, end: number): void {
    if (block.rewritten.size === 0) KEPT.append(block.bytes, start - block.from, end - block.from);
    else for (let at = start; at < end; at = endOfLine(block, at)) this.keepRewritten(block, at, end);
    this.lastEnd = end;
    if (end === this.store.size && !this.store.opensLine(end)) this.lines++;
  }

  private keepRewritten(block: Block, start: number, limit: number): void {
    const end = Math.min(endOfLine(block, start), limit);
    const stored = block.bytes.subarray(start - block.from, end - block.from);
    const isEnded = stored.at(-1) === Byte.LineFeed;
    const text = isEnded || end === this.store.size ? block.rewritten.get(start) : undefined;
    if (text === undefined) KEPT.append(stored);
    else {
      KEPT.append(stored, 0, this.store.extent.hasLabels ? skipLabel(stored, 0) : 0);
      // The reader gave the log's last line a line feed.
      KEPT.append(text, 0, isEnded ? text.length : text.length - 1);
    }
  }
}

function endOfLine({ from, bytes }: Block, start: number): number {
  return from + (bytes.indexOf(Byte.LineFeed, start - from) + 1 || bytes.length);
}
