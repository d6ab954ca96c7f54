// The kernel's state lives in `@unmanaged` classes at fixed addresses. Their sizes come from their fields.
import { WIDTH } from "./simd";

/** Sets every field to 0. `memory.fill` would call into the runtime. */
// @inline
export function clearStruct<T>(struct: T): void {
  const start = changetype<i32>(struct);
  const size = i32(offsetof<T>());
  let at = 0;
  if (ASC_FEATURE_SIMD && size >= WIDTH) {
    for (; at + WIDTH < size; at += WIDTH) v128.store(start + at, i64x2.splat(0));
    // The last store may overlap the one before it.
    v128.store(start + size - WIDTH, i64x2.splat(0));
  } else for (; at < size; at++) store<u8>(start + at, 0);
}

// @inline
export function copyStruct<T>(to: T, from: T): void {
  const size = i32(offsetof<T>());
  let at = 0;
  for (; at + 8 <= size; at += 8) store<u64>(changetype<i32>(to) + at, load<u64>(changetype<i32>(from) + at));
  for (; at < size; at++) store<u8>(changetype<i32>(to) + at, load<u8>(changetype<i32>(from) + at));
}

/** A stretch of text, for a function that has two places to give back. */
@unmanaged
export class Range {
  start: i32 = 0;
  end: i32 = 0;
}
