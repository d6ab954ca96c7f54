const FIRST_SLOTS = 1024;
const LOW_BITS = 2 ** 32;

/** A hash of 53 bits, which a number holds exactly, that is never 0. `hashWord(hashWord(seed, a), b)` is of a, b. */
export function hashWord(hash: number, word: string): number {
  let low = hash | 0;
  let high = (hash / LOW_BITS) | 0;
  for (let at = 0; at <= word.length; at++) {
    // The end of the word counts as a character, so that `ab`, `c` is not `a`, `bc`.
    const code = at < word.length ? word.charCodeAt(at) : 0x10000;
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code ^ (low >>> 13), 0x2c1b3c6d);
  }
  return (high >>> 11) * LOW_BITS + (low >>> 0) || 1;
}

/** A set of such hashes whose slots are plain data. An empty slot is 0, and at least half of them are empty. */
export class HashSet {
  private size = 0;

  /** A set that is made from another's slots is only to be read. */
  constructor(public slots: Float64Array = createSlots(FIRST_SLOTS)) {}

  has(hash: number): boolean {
    return this.slots[this.findSlot(hash)] !== 0;
  }

  add(hash: number): void {
    const slot = this.findSlot(hash);
    if (this.slots[slot] !== 0) return;
    this.slots[slot] = hash;
    if (2 * ++this.size >= this.slots.length) this.grow();
  }

  private findSlot(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash ^ (hash / LOW_BITS)) & mask;
    while (slots[slot] !== 0 && slots[slot] !== hash) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = createSlots(2 * old.length);
    for (const hash of old) if (hash !== 0) this.slots[this.findSlot(hash)] = hash;
  }
}

function createSlots(count: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(count * Float64Array.BYTES_PER_ELEMENT));
}
