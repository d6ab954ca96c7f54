// What a release build takes for granted. The tests also run a build in which these are compiled in.
import { Address } from "../../abi/layout";

export const IS_CHECKED = !ASC_NO_ASSERT;

const MAX_REGIONS = 64;
/** The address at which each region starts, in rising order. The host enters them, since it can list the members of an enum. */
const STARTS = memory.data(4 * MAX_REGIONS, 4);

@unmanaged
class Checks {
  regions: i32 = 0;
  /** Past the padding of the text that was loaded last. */
  textEnd: i32 = 0;
}

export const checks = changetype<Checks>(memory.data(offsetof<Checks>(), 4));

export function isChecked(): bool {
  return IS_CHECKED;
}

export function addRegion(start: i32): void {
  assert(checks.regions < MAX_REGIONS, "too many regions");
  assert(findBorderAfter(start) === Address.End, "the regions are out of order");
  store<i32>(STARTS + 4 * checks.regions++, start);
}

/** The bytes from `start` to `end` have to lie in one region. */
export function checkInRegion(start: i32, end: i32): void {
  if (!IS_CHECKED) return;
  assert(start <= end && end <= Address.End, "an index is out of bounds");
  assert(findBorderAfter(start) >= end, "an index has left its region");
}

/** It bisects, since nearly every step of the kernel comes here. */
function findBorderAfter(address: i32): i32 {
  let low = 0;
  for (let high = checks.regions; low < high; ) {
    const middle = (low + high) >> 1;
    if (load<i32>(STARTS + 4 * middle) <= address) low = middle + 1;
    else high = middle;
  }
  return low < checks.regions ? load<i32>(STARTS + 4 * low) : Address.End;
}

/** A matcher has to stop at a line's end, and so never gets past the text's padding. */
export function checkRead(at: i32): void {
  if (!IS_CHECKED) return;
  assert(at < checks.textEnd || at >= Address.Input || at < Address.First, "a read has run past the text");
}
