// Writes the `Value` rows of ../../abi/values.ts, and the texts that they point at.

import { Scratch } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Value, ValueKind, ValueLimit } from "../../abi/values";
import { NANOSECONDS_OF_MILLISECOND, readDuration } from "../base/amounts";
import { Byte } from "../base/bytes";
import { copyShort, Integers, TEXT } from "../base/memory";
import { readNumber } from "./compare";

@unmanaged
class Written {
  count: i32 = 0;
  textEnd: i32 = 0;
  /** Whether a value of the record at hand has been left out. */
  hasOverflowed: bool = false;
}

export const written = changetype<Written>(memory.data(offsetof<Written>(), 8));

export function beginValues(): void {
  written.count = 0;
  written.textEnd = Scratch.Output;
}

export function hasEnoughValues(): bool {
  return written.count >= ValueLimit.EnoughValues || written.textEnd - Scratch.Output >= ValueLimit.EnoughBytes;
}

/** Notes it if there is none. */
export function hasRoom(): bool {
  const isFull = written.count >= ValueLimit.Values || written.textEnd - Scratch.Output >= ValueLimit.Bytes;
  written.hasOverflowed = written.hasOverflowed || isFull;
  return !isFull;
}

export function addValue(key: i32, kind: ValueKind): Integers {
  const row = changetype<Integers>(Address.Found + 4 * Value.Count * written.count++);
  row[Value.Key] = key;
  row[Value.Kind] = kind;
  return row;
}

/** The seed keeps equal texts of different keys apart. */
export function addCounted(key: i32, seed: u64, start: i32, end: i32): Integers {
  const row = addValue(key, ValueKind.Text);
  setHash(row, Value.HashLow, hashText(seed, start, end));
  setText(row, start, end);
  return row;
}

export function addMeasured(key: i32, start: i32, end: i32): void {
  const row = addValue(key, ValueKind.Number);
  let amount = readNumber(start, end);
  if (amount === Number.POSITIVE_INFINITY) {
    amount = NaN;
    setText(row, start, end);
  } else if (Number.isNaN(amount)) {
    amount = readDuration(start, end) / NANOSECONDS_OF_MILLISECOND;
    row[Value.Kind] = Number.isFinite(amount) ? ValueKind.Duration : ValueKind.Text;
  } else if (end - start === 1 && TEXT[start] === Byte.Zero) row[Value.Kind] = ValueKind.Zero;
  store<f64>(changetype<i32>(row) + 4 * Value.Amount, amount);
}

/** Returns where the copy starts. */
export function appendText(start: i32, end: i32): i32 {
  const at = written.textEnd;
  written.textEnd = copyShort(at, start, end - start);
  return at;
}

export function setHash(row: Integers, column: Value, hash: u64): void {
  row[column] = i32(hash);
  row[column + 1] = i32(hash >> 32);
}

function setText(row: Integers, start: i32, end: i32): void {
  row[Value.Start] = appendText(start, end);
  row[Value.End] = written.textEnd;
}

/** Eight bytes at a time. What the last step reads past the end is shifted out. */
export function hashText(seed: u64, start: i32, end: i32): u64 {
  let hash = mix(seed + u64(end - start));
  for (; start + 8 <= end; start += 8) hash = mix(hash ^ load<u64>(start));
  return start < end ? mix(hash ^ (load<u64>(start) << u64(64 - 8 * (end - start)))) : hash;
}

/** The last step of SplitMix64: each bit of the input changes half of the output's. The factors are written in halves. */
// @inline
function mix(value: u64): u64 {
  value = (value ^ (value >> 30)) * ((u64(0xbf58476d) << 32) | u64(0x1ce4e5b9));
  value = (value ^ (value >> 27)) * ((u64(0x94d049bb) << 32) | u64(0x133111eb));
  return value ^ (value >> 31);
}
