// The kernel's state lives in `@unmanaged` classes at fixed addresses. Their sizes come from their fields.

/** Sets every field to 0. */
// @inline
export function clearStruct<T>(struct: T): void {
  const size = i32(offsetof<T>());
  let at = 0;
  for (; at + 8 <= size; at += 8) store<u64>(changetype<i32>(struct) + at, 0);
  for (; at < size; at++) store<u8>(changetype<i32>(struct) + at, 0);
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
