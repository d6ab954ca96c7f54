// Each of these writes at `to`, and returns where it ended.

import { Byte } from "./bytes";
import { TEXT } from "./memory";
import { byteOf } from "./text";

export function writeByte(to: i32, byte: i32): i32 {
  TEXT[to] = byte;
  return to + 1;
}

export function writeString(to: i32, text: string): i32 {
  for (let i = 0; i < text.length; i++) TEXT[to + i] = byteOf(text, i);
  return to + text.length;
}

export function writeInteger(to: i32, value: i32): i32 {
  return writeByte(value >= 10 ? writeInteger(to, value / 10) : to, Byte.Zero + (value % 10));
}

/** As `less` spells a control character: `^[`, `<U+009D>`. */
export function writeSpelt(to: i32, code: i32): i32 {
  if (code < Byte.FirstNonAscii) return writeByte(writeString(to, "^"), code ^ 0x40);
  return writeString(writeHexByte(writeString(to, "<U+00"), code), ">");
}

export function writeHexByte(to: i32, byte: i32): i32 {
  const digits = "0123456789ABCDEF";
  return writeByte(writeByte(to, byteOf(digits, byte >> 4)), byteOf(digits, byte & 0x0f));
}
