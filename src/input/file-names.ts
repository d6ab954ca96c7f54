// A file's name is bytes, and Node decodes it as UTF-8. In a name that is not, each high byte is kept as a lone
// surrogate, as Python does, so that paths stay strings.

import { isUtf8 } from "node:buffer";
import { readdirSync } from "node:fs";
import { IS_WINDOWS, readProc } from "../support/system.js";

const KEPT_BYTE = /([\udc80-\udcff])/u;
const KEPT_BYTE_BASE = 0xdc00;
const REPLACEMENT = "\ufffd";

export function decodeName(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return String.fromCharCode(...[...bytes].map((byte) => (byte < 0x80 ? byte : KEPT_BYTE_BASE + byte)));
}

/** As the system knows it. On Windows a lone surrogate is itself. */
export function systemPath(path: string): string | Buffer {
  if (!KEPT_BYTE.test(path) || IS_WINDOWS) return path;
  const encode = (part: string, i: number): Buffer =>
    i % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - KEPT_BYTE_BASE);
  return Buffer.concat(path.split(KEPT_BYTE).map(encode));
}

export function readNames(folder: string): string[] {
  const names = readdirSync(systemPath(folder));
  return names.some(hasLostBytes) ? readdirSync(systemPath(folder), "buffer").map(decodeName) : names;
}

export function hasLostBytes(name: string): boolean {
  return name.includes(REPLACEMENT);
}

/** Gives paths from the command line back the bytes that Node replaced, where the system still has them. */
export function restoreArguments(paths: string[]): string[] {
  if (!paths.some(hasLostBytes)) return paths;
  const words = (readProc("self/cmdline") ?? "").split("\0");
  const originals = new Map<string, string[]>();
  for (const word of words) {
    const decoded = Buffer.from(word, "latin1").toString();
    const parts = word.split("/").map((part) => decodeName(Buffer.from(part, "latin1")));
    originals.set(decoded, [...(originals.get(decoded) ?? []), parts.join("/")]);
  }
  return paths.map((path) => originals.get(path)?.shift() ?? path);
}
