import fc from "fast-check";

const TOKENS =
  String.raw`2024-05-01 T 10:00:00 .123 Z +02:00 Nov 23 Sun ERROR error info level status GET 404 0x7ffd4a3b2c10 192.0.2.7
  /24 ::1 fe80 00:00:5e:00:53:01 0b6c52de-17a3-4c90-9e41-d2f08a7c3b15 https:// example.com /var/log C:\ sshd [812] 150ms µs 1.5 v1 é 错误 “
  {" ": at a.b.C( Exception: E0501 a x 1 - . : / \ = @ " ' [ ] { } ( ) , ; % ~`.split(/\s+/);

const text = fc
  .constantFrom(...TOKENS, " ", " ", " ", "\n", "\r\n", "\r", "\t", "\0")
  .map((token) => Buffer.from(token));
const bytes = fc.uint8Array({ maxLength: 3 }).map((array) => Buffer.from(array));
const sequences = fc
  .constantFrom(
    "\x1b[31m",
    "\x1b[0m",
    "\x1b[38:2::1:2:3m",
    "\x1b[1;4m",
    "\x1b[K",
    "\x1b[2;5H",
    "\x1b]0;",
    "\x1b]8;;",
    "\x07",
    "\x1b\\",
    "\x1bP",
    "\x1b[",
    "\x1b",
    "\u009d",
  )
  .map((sequence) => Buffer.from(sequence));

const joined = (piece) => fc.array(piece, { maxLength: 60, size: "max" }).map((pieces) => Buffer.concat(pieces));

/** Pieces of tokens and any bytes, but no ESC. */
export const logBytes = joined(fc.oneof({ arbitrary: text, weight: 9 }, bytes)).map((log) =>
  Buffer.from(log.filter((byte) => byte !== 0x1b)),
);
export const logBytesWithEscapes = joined(
  fc.oneof({ arbitrary: text, weight: 6 }, { arbitrary: sequences, weight: 3 }, bytes),
);
export const cutSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

export function cut(whole, sizes) {
  const pieces = [];
  for (let at = 0; at < whole.length; at += pieces.at(-1).length)
    pieces.push(whole.subarray(at, at + sizes[pieces.length % sizes.length]));
  return pieces;
}
