const SLOT_BITS = 17;
const MAX_KEYS = 1 << (SLOT_BITS - 1);
/** A slot has the key's two halves, and its count. */
const SLOT_SIZE = 3;

/** How often each key has come, in fixed memory. Once it is full, new keys are not counted, and the others stay exact. */
export class Counts {
  private readonly slots = new Int32Array(SLOT_SIZE << SLOT_BITS);
  private keys = 0;

  /** Returns the key's count from now on, or 0 if it is not counted. */
  add(first: number, second: number): number {
    const { slots } = this;
    const slot = this.findSlot(first, second);
    if (slots[slot + 2] === 0) {
      if (this.keys === MAX_KEYS) return 0;
      this.keys++;
      slots[slot] = first;
      slots[slot + 1] = second;
    }
    return ++slots[slot + 2];
  }

  get(first: number, second: number): number {
    return this.slots[this.findSlot(first, second) + 2];
  }

  private findSlot(first: number, second: number): number {
    const { slots } = this;
    let index = Math.imul(first ^ Math.imul(second, 0x85ebca6b), 0x9e3779b1) >>> (32 - SLOT_BITS);
    for (; ; index = (index + 1) & ((1 << SLOT_BITS) - 1)) {
      const slot = index * SLOT_SIZE;
      if (slots[slot + 2] === 0 || (slots[slot] === first && slots[slot + 1] === second)) return slot;
    }
  }
}

/** Returns the key's count from now on. */
export function increment<K>(counts: Map<K, number>, key: K): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}
