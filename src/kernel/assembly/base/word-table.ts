import { Byte, Class } from "./bytes";
import { TEXT } from "./memory";
import { addPrefix } from "./stops";
import { byteOf, has } from "./text";

const SLOT_BITS = 9;
const SLOT_SIZE = 16;
export const WORD_TABLE_SIZE = SLOT_SIZE << SLOT_BITS;
export const LOWER_CASE: u64 = 0x2020_2020_2020_2020;
const SPELLING = i32(memory.data(64));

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

/** Maps words in any case to numbers other than 0. A slot is a key, its number, and the word's first bytes. */
@unmanaged
export class WordTable {
  /** `words` are parted by spaces. */
  addAll(words: string, value: i32): void {
    let end = SPELLING;
    for (let i = 0; i <= words.length; i++) {
      if (i < words.length && byteOf(words, i) !== Byte.Space) TEXT[end++] = byteOf(words, i);
      else {
        this.add(SPELLING, end, value);
        end = SPELLING;
      }
    }
  }

  add(start: i32, end: i32, value: i32): void {
    const slot = this.find(keyOf(start, end));
    store<u64>(slot, keyOf(start, end));
    store<i32>(slot, value, 8);
    store<i32>(slot, load<i32>(start) & (end - start > 3 ? -1 : 0xff_ffff), 12);
  }

  get(start: i32, end: i32): i32 {
    return end > start ? this.at(keyOf(start, end)) : 0;
  }

  at(key: u64): i32 {
    return load<i32>(this.find(key), 8);
  }

  /** Makes the scanner stop at every word whose number has a bit of `mask`. Each has three bytes or more. */
  addPrefixes(mask: i32): void {
    const first = changetype<i32>(this);
    for (let slot = first; slot < first + WORD_TABLE_SIZE; slot += SLOT_SIZE) {
      if (load<i32>(slot, 8) & mask) addPrefix(slot + 12, slot + 15 + i32(has(slot + 15, Class.Word)));
    }
  }

  private find(key: u64): i32 {
    let offset = (spread(key) * SLOT_SIZE) & (WORD_TABLE_SIZE - 1);
    while (load<u64>(changetype<i32>(this) + offset) !== key && load<u64>(changetype<i32>(this) + offset) !== 0)
      offset = (offset + SLOT_SIZE) & (WORD_TABLE_SIZE - 1);
    return changetype<i32>(this) + offset;
  }
}
