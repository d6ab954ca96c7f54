const SIZE = 4096;

/** A small number for each recent record of one input. Where sources take turns, several records are open at once. */
export class RecentRecords {
  private readonly numbers = new Float64Array(SIZE);
  private readonly notes = new Uint8Array(SIZE);

  /** 0 for one that has none, or is forgotten. */
  get(record: number): number {
    const slot = record & (SIZE - 1);
    return this.numbers[slot] === record ? this.notes[slot] : 0;
  }

  set(record: number, note: number): void {
    const slot = record & (SIZE - 1);
    this.numbers[slot] = record;
    this.notes[slot] = note;
  }
}
