/** Works out how many lines of a batch can be handed on, where the others have to wait for the next batch. */
export class Holding {
  /** `first, last` pairs. */
  private readonly groups: [number, number][] = [];

  constructor(private firstHeld: number) {}

  holdFrom(line: number): void {
    this.firstHeld = Math.min(this.firstHeld, line);
  }

  /** Held lines are read again without those above them, so these must not be parted. */
  keepTogether(first: number, last: number): void {
    if (last > first) this.groups.push([first, last]);
  }

  countReady(): number {
    let ready = this.firstHeld;
    if (!this.groups.some(([first, last]) => first < ready && last >= ready)) return ready;
    for (const [first, last] of this.groups.sort(([a], [b]) => b - a))
      if (first < ready && last >= ready) ready = first;
    return ready;
  }
}
