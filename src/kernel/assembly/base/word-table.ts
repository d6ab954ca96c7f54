import { Byte } from "./bytes";
import { TEXT } from "./memory";
import { byteOf } from "./text";

export const LOWER_CASE: u64 = 0x2020_2020_2020_2020;
const MAX_WORD_BYTES = 56;
/** `keyOf` loads eight bytes at a time. */
const SPELLING = i32(memory.data(MAX_WORD_BYTES + 8));

/** One number for a word in any case. It is exact up to eight bytes, and past that a hash. */
export function keyOf(start: i32, end: i32): u64 {
  const length = end - start;
  const head = load<u64>(start) | LOWER_CASE;
  if (length <= 8) return head << u64(64 - 8 * length);
  return head * 0x9e37_79b9_7f4a_7c15 + rotl<u64>(load<u64>(end - 8) | LOWER_CASE, u64(length));
}

export function spread(key: u64): i32 {
  return i32(((key ^ (key >> 32)) * 0x9e37_79b9_7f4a_7c15) >> 40);
}

@unmanaged
export class WordSlot {
  key: u64 = 0;
  value: i32 = 0;
  /** The word's first four bytes, with 0 after a shorter one. */
  head: u32 = 0;
}

export const WORD_SLOTS = 1024;
export const WORD_TABLE_SIZE = WORD_SLOTS * i32(offsetof<WordSlot>());

/** Maps words in any case to numbers other than 0. It lies in `WORD_TABLE_SIZE` bytes. */
@unmanaged
export class WordTable {
  /** `words` are parted by spaces. */
  addAll(words: string, value: i32): void {
    let end = SPELLING;
    for (let i = 0; i <= words.length; i++) {
      if (i < words.length && byteOf(words, i) !== Byte.Space) TEXT[end++] = byteOf(words, i);
      else {
        assert(end - SPELLING <= MAX_WORD_BYTES, "a word is too long");
        assert(this.get(SPELLING, end) === 0 || this.get(SPELLING, end) === value, "a word has two meanings");
        this.add(SPELLING, end, value);
        end = SPELLING;
      }
    }
  }

  add(start: i32, end: i32, value: i32): void {
    const slot = this.find(keyOf(start, end));
    slot.key = keyOf(start, end);
    slot.value = value;
    slot.head = load<u32>(start) & (u32.MAX_VALUE >> u32(8 * max(4 - (end - start), 0)));
  }

  get(start: i32, end: i32): i32 {
    return end > start ? this.at(keyOf(start, end)) : 0;
  }

  at(key: u64): i32 {
    return this.find(key).value;
  }

  slotAt(index: i32): WordSlot {
    return changetype<WordSlot>(changetype<i32>(this) + index * i32(offsetof<WordSlot>()));
  }

  /** The key's slot, or the empty one where it would go. */
  private find(key: u64): WordSlot {
    const first = spread(key) & (WORD_SLOTS - 1);
    let index = first;
    while (this.slotAt(index).key !== key && this.slotAt(index).key !== 0) {
      index = (index + 1) & (WORD_SLOTS - 1);
      assert(index !== first, "a word table is full");
    }
    return this.slotAt(index);
  }
}
