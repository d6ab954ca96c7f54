import { countBelow } from "../sorted.js";

export interface Note {
  kind: "notice" | "divider";
  text: string;
}

/** Small enough for hundreds of notes between two bytes, and big enough to tell apart at an offset of terabytes. */
const STEP = 1 / 1024;

/**
 * Rows of tspin's own. They are no part of the log, so no filter hides them, and they are neither numbered nor saved.
 * A note's location is a fraction between two offsets, which sorts it among the lines.
 */
export class Notes {
  private readonly locations: number[] = [];
  private readonly notes = new Map<number, Note>();

  /** Before the byte at `offset`, and after the notes that are there already. */
  add(offset: number, note: Note): void {
    const index = countBelow(this.locations, offset);
    const location = Math.min(Math.max(this.locations[index - 1] ?? -1, offset - 1) + STEP, offset - 2 * STEP);
    if (!this.notes.has(location)) this.locations.splice(index, 0, location);
    this.notes.set(location, note);
  }

  at(location: number): Note | undefined {
    return this.notes.get(location);
  }

  after(location: number): number | undefined {
    const index = countBelow(this.locations, location);
    return this.locations[this.locations[index] === location ? index + 1 : index];
  }

  before(location: number): number | undefined {
    return this.locations[countBelow(this.locations, location) - 1];
  }
}

/** The location of the `--` that stands above the line at `start`. No note is ever there. */
export function locationOfGap(start: number): number {
  return start - STEP;
}
