/** A growing list of integer triples, reused from batch to batch. */
export class TripleList {
  items = new Int32Array(96);
  /** Integers in use: three for each triple. */
  length = 0;

  push(first: number, second: number, third: number): void {
    const at = this.length;
    if (at === this.items.length) {
      const grown = new Int32Array(2 * at);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[at] = first;
    this.items[at + 1] = second;
    this.items[at + 2] = third;
    this.length = at + 3;
  }
}
