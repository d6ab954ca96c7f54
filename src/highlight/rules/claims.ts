/** The parts of one line that exclusive rules have coloured, by string index. */
export class Claims {
  private isTaken = new Uint8Array(256);
  /** `start, end` pairs. Those from `settled` on are the current rule's, and do not yet count. */
  private readonly ranges: number[] = [];
  private count = 0;
  private settled = 0;

  clear(): void {
    this.fill(0, this.count, 0);
    this.count = this.settled = 0;
  }

  add(start: number, end: number): void {
    this.ranges[this.count] = start;
    this.ranges[this.count + 1] = end;
    this.count += 2;
  }

  /** Puts the current rule's claims in force. Returns whether it had any. */
  settle(lineLength: number): boolean {
    if (this.settled === this.count) return false;
    // Nothing is taken yet if this line is the first to be so long.
    if (this.isTaken.length < lineLength) this.isTaken = new Uint8Array(2 * lineLength);
    this.fill(this.settled, this.count, 1);
    this.settled = this.count;
    return true;
  }

  touches(start: number, end: number): boolean {
    for (let at = start; this.settled > 0 && at < end; at++) if (this.isTaken[at] === 1) return true;
    return false;
  }

  /** `text` with a newline for each character that is taken. */
  mask(text: string): string {
    let masked = "";
    for (let start = 0, end = 0; start < text.length; start = end) {
      const isTaken = this.isTaken[start];
      while (end < text.length && this.isTaken[end] === isTaken) end++;
      masked += isTaken ? "\n".repeat(end - start) : text.slice(start, end);
    }
    return masked;
  }

  private fill(from: number, to: number, value: number): void {
    const { ranges, isTaken } = this;
    for (let i = from; i < to; i += 2) for (let at = ranges[i]; at < ranges[i + 1]; at++) isTaken[at] = value;
  }
}
