import type { Selection } from "./scan/selection.js";
import type { Log } from "./store/log.js";
import { placeOfGap } from "./store/notes.js";
import { findPieceFrom, findPieceStart } from "./store/pieces.js";

/** Less than the distance between any two places. */
const HAIR = 1 / 2048;

/** The places that are shown, in order: the pieces that the filters keep, the gaps between them, and the notes. */
export class Document {
  /** Without `kept`, nothing is hidden. With it, any look-up may be pending. */
  constructor(
    private readonly log: Log,
    readonly kept: Selection | undefined,
  ) {}

  /** `place` if it is shown, and else the next that is. */
  from(place: number): number | undefined {
    return this.after(place - HAIR);
  }

  after(place: number): number | undefined {
    const piece = this.pieceAfter(place);
    const hasGap = piece !== undefined && placeOfGap(piece) > place && this.hasGapAbove(piece);
    const next = hasGap ? placeOfGap(piece) : piece;
    const note = this.log.notes.after(place);
    return note !== undefined && note < (next ?? this.size) ? note : next;
  }

  before(place: number): number | undefined {
    const isPiece = Number.isInteger(place) && this.hasGapAbove(place) && this.pieceAfter(place - 1) === place;
    if (isPiece) return placeOfGap(place);
    const piece = this.pieceBefore(place);
    const note = this.log.notes.before(Math.min(place, this.size));
    return note !== undefined && note > (piece ?? -1) ? note : piece;
  }

  endOf(piece: number): number {
    return findPieceFrom(this.log.store, piece + 1);
  }

  private get size(): number {
    return (this.kept ?? this.log.store).size;
  }

  private pieceAfter(place: number): number | undefined {
    if (this.kept) return this.kept.after(place);
    const start = findPieceFrom(this.log.store, Math.floor(place) + 1);
    return start < this.size ? start : undefined;
  }

  private pieceBefore(place: number): number | undefined {
    if (this.kept) return this.kept.before(place);
    const { store } = this.log;
    const end = Math.min(Math.ceil(place), store.size);
    return end > store.start ? findPieceStart(store, end - 1) : undefined;
  }

  private hasGapAbove(piece: number): boolean {
    const above = this.kept?.query.filters.context ? this.kept.before(piece) : undefined;
    return above !== undefined && this.endOf(above) !== piece;
  }
}
