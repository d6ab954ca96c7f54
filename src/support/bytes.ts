import { Byte } from "./byte.js";

export { Byte };

/** LF, CR, and NUL, which copytruncate leaves before a line. */
export function isLineBreak(byte: number): boolean {
  return byte === Byte.LineFeed || byte === Byte.CarriageReturn || byte === Byte.Nul;
}

/** Where the range ends without its last LFs and CRs. */
export function trimmedEnd(text: Uint8Array, start: number, end: number): number {
  while (end > start && (text[end - 1] === Byte.LineFeed || text[end - 1] === Byte.CarriageReturn)) end--;
  return end;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** How many bytes the UTF-8 character that `lead` opens should have. */
export function characterLength(lead: number): number {
  if (lead >= Byte.FirstFourByteLead) return 4;
  if (lead >= Byte.FirstThreeByteLead) return 3;
  return lead >= Byte.LatinSignLead ? 2 : 1;
}

/** The length of `bytes` without a UTF-8 character that is cut off at its end. */
export function wholeCharactersLength(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if (!isContinuation(bytes[at])) return at + characterLength(bytes[at]) > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}

export const NO_BYTES: Buffer = Buffer.alloc(0);

/** In UTF-8. */
export const BYTE_ORDER_MARK = Buffer.from("\ufeff");
