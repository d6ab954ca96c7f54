import { Byte } from "../support/bytes.js";

const IS_HEX = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\da-f]/.test(String.fromCharCode(byte))));
const LONG_NUMBER = 256;

/**
 * It has 53 bits, and is the same for lines that the signs of failure cannot tell apart. Of a number or a hex id, those
 * ask only whether it has three digits or more, or else starts with 0.
 */
export function hashWithoutNumbers(text: Buffer, start: number, end: number, seed: number): number {
  let low = seed;
  let high = 0;
  for (let at = start; at < end; at++) {
    let byte = text[at];
    if (byte >= Byte.Zero && byte <= Byte.Zero + 9) {
      const first = at;
      while (at + 1 < end && IS_HEX[text[at + 1]] === 1) at++;
      byte = at - first >= 2 ? LONG_NUMBER : Math.min(byte, Byte.Zero + 1);
    }
    low = Math.imul(low ^ byte, 0x01000193);
    high = (high + (low >>> 11)) | 0;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
