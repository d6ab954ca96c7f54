import { countBelow } from "../sorted.js";

export interface Note {
  kind: "notice" | "divider";
  text: string;
}

/** Small enough for hundreds of notes between two bytes, and big enough to tell apart at an offset of terabytes. */
const STEP = 1 / 1024;

/**
 * Rows of tspin's own. They are no part of the log, so no filter hides them, and they are neither numbered nor saved.
 * A note's place is a fraction between two offsets, which sorts it among the lines.
 */
export class Notes {
  private readonly places: number[] = [];
  private readonly notes = new Map<number, Note>();

  /** Before the byte at `offset`, and after the notes that are there already. */
  add(offset: number, note: Note): void {
    const index = countBelow(this.places, offset);
    const place = Math.min(Math.max(this.places[index - 1] ?? -1, offset - 1) + STEP, offset - 2 * STEP);
    if (!this.notes.has(place)) this.places.splice(index, 0, place);
    this.notes.set(place, note);
  }

  at(place: number): Note | undefined {
    return this.notes.get(place);
  }

  after(place: number): number | undefined {
    const index = countBelow(this.places, place);
    return this.places[this.places[index] === place ? index + 1 : index];
  }

  before(place: number): number | undefined {
    return this.places[countBelow(this.places, place) - 1];
  }
}

/** The place of the `--` that stands above the line at `start`. No note is ever there. */
export function placeOfGap(start: number): number {
  return start - STEP;
}
