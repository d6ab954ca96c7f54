// A stamp as numbers.

import { clearStruct } from "../base/struct";

/** `Column` says what these hold. */
@unmanaged
export class Stamp {
  start: i32 = 0;
  end: i32 = 0;
  flags: i32 = 0;
  date: i32 = 0;
  seconds: i32 = 0;
  nanoseconds: i32 = 0;
  fractionDigits: i32 = 0;
  zone: i32 = 0;
}

/** The stamp that was read last. */
export const parsed = changetype<Stamp>(memory.data(offsetof<Stamp>(), 8));

export function begin(start: i32, end: i32): void {
  clearStruct(parsed);
  parsed.start = start;
  parsed.end = end;
}
