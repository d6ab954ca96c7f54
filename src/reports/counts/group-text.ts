// A group's values as one text: the number of its stretch of time, and for each key its length, or -1 where the record lacks it, and then its bytes.
import { Value, type ValueRows } from "../../kernel/index.js";

export const NO_ROW = -1;
const LENGTH_BYTES = 4;
const STRETCH_BYTES = 8;
const NO_VALUE = -1;

let packed = Buffer.allocUnsafeSlow(1024);

/** `chosen` has the row of each key's value. The result is valid until the next call. */
export function packValues({ integers, bytes }: ValueRows, chosen: Int32Array, stretch: number): Buffer {
  let to = packed.writeDoubleLE(stretch);
  for (const row of chosen) {
    const start = row === NO_ROW ? 0 : integers[row + Value.Start];
    const end = row === NO_ROW ? 0 : integers[row + Value.End];
    const needed = to + LENGTH_BYTES + end - start;
    if (needed > packed.length) packed = Buffer.concat([packed], 2 * needed);
    to = packed.writeInt32LE(row === NO_ROW ? NO_VALUE : end - start, to);
    to += bytes.copy(packed, to, start, end);
  }
  return packed.subarray(0, to);
}

export function unpackValues(text: Buffer): (string | null)[] {
  const values: (string | null)[] = [];
  for (let at = STRETCH_BYTES; at < text.length; ) {
    const length = text.readInt32LE(at);
    const start = at + LENGTH_BYTES;
    at = start + Math.max(0, length);
    values.push(length === NO_VALUE ? null : text.toString("utf8", start, at));
  }
  return values;
}

export function unpackStretch(text: Buffer): number {
  return text.readDoubleLE();
}
