import type { MayWait } from "./pending.js";
import type { MatchIndex } from "./scan/match-index.js";
import type { Log } from "./store/log.js";
import { locationOfGap } from "./store/notes.js";
import { findPieceFrom, findPieceStart } from "./store/pieces.js";

/** Less than the distance between any two locations. */
const HAIR = 1 / 2048;

/** The locations that are shown, in order: the pieces that the filters keep, the gaps between them, and the notes. */
export class Document {
  /** Without `kept`, nothing is hidden. With it, any look-up may wait. */
  constructor(
    private readonly log: Log,
    readonly kept: MatchIndex | undefined,
  ) {}

  /** `location` if it is shown, and else the next that is. */
  from(location: number): MayWait<number | undefined> {
    return this.after(location - HAIR);
  }

  after(location: number): MayWait<number | undefined> {
    const piece = this.pieceAfter(location);
    const hasGap = piece !== undefined && locationOfGap(piece) > location && this.hasGapAbove(piece);
    const next = hasGap ? locationOfGap(piece) : piece;
    const note = this.log.notes.after(location);
    return note !== undefined && note < (next ?? this.size) ? note : next;
  }

  before(location: number): MayWait<number | undefined> {
    const isPiece =
      Number.isInteger(location) && this.hasGapAbove(location) && this.pieceAfter(location - 1) === location;
    if (isPiece) return locationOfGap(location);
    const piece = this.pieceBefore(location);
    const note = this.log.notes.before(Math.min(location, this.size));
    return note !== undefined && note > (piece ?? -1) ? note : piece;
  }

  endOf(piece: number): number {
    return findPieceFrom(this.log.store, piece + 1);
  }

  private get size(): number {
    return (this.kept ?? this.log.store).size;
  }

  pieceAfter(location: number): MayWait<number | undefined> {
    if (this.kept) return this.kept.after(location);
    const start = findPieceFrom(this.log.store, Math.floor(location) + 1);
    return start < this.size ? start : undefined;
  }

  pieceBefore(location: number): MayWait<number | undefined> {
    if (this.kept) return this.kept.before(location);
    const { store } = this.log;
    const end = Math.min(Math.ceil(location), store.size);
    return end > store.start ? findPieceStart(store, end - 1) : undefined;
  }

  private hasGapAbove(piece: number): MayWait<boolean> {
    const above = this.kept?.query.spec.context ? this.kept.before(piece) : undefined;
    return above !== undefined && this.endOf(above) !== piece;
  }
}
