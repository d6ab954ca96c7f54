// The ways in which a log may be packed, each known by its first bytes.
import { Byte } from "../support/bytes.js";

export type Compression = "gzip" | "bzip2" | "xz" | "zstd" | "lz4";
export type BundleFormat = "zip" | "tar";

/** In hex, with `.` for any digit. pzstd opens with a frame that decoders skip, and `lz4 -l` writes an older format. */
const COMPRESSIONS: [Compression, string][] = [
  ["gzip", "1f8b08"],
  ["bzip2", "425a683.314159265359"],
  ["bzip2", "425a683.177245385090"],
  ["xz", "fd377a585a00"],
  ["zstd", "28b52ffd"],
  ["zstd", "5.2a4d18"],
  ["lz4", "04224d18"],
  ["lz4", "02214c18"],
];

/** A zip's first member, the end of one that is empty, and the mark that opens one which could have been split. */
const ZIP = ["504b0304", "504b0506", "504b0708504b0304", "504b3030504b0304"];
const TAR_MAGIC = /^ustar(?:\0| {2}\0)/;
const TAR_MAGIC_AT = 257;
const TAR_CHECKSUM_AT = 148;
const TAR_CHECKSUM_BYTES = 8;
/** This much of a file's start tells how it is packed. */
export const PACKING_BYTES = 512;

/** Archives that are only named, each with a command that writes its text to stdout. */
const OTHERS: [name: string, magic: string, command: string][] = [
  ["a 7z archive", "377abcaf271c", "7z x -so FILE"],
  ["a RAR archive", "526172211a07", "unrar p -inul FILE"],
  ["a cabinet archive", "4d53434600000000", "cabextract -p FILE"],
  ["an ar archive", "213c617263683e0a", "ar p FILE"],
  ["a cpio archive", "30373037303130", "cpio -i --to-stdout <FILE"],
  ["a cpio archive", "30373037303230", "cpio -i --to-stdout <FILE"],
  ["compressed with compress", "1f9d", "gzip -dc FILE"],
  ["compressed with lzip", "4c5a495001", "lzip -dc FILE"],
  ["compressed with lzma", "5d0000....ffffffffffffffff", "xz -dc FILE"],
  ["compressed with lzop", "894c5a4f000d0a", "lzop -dc FILE"],
  ["compressed with snappy", "ff060000734e61507059", "snzip -dc FILE"],
];

export function findCompression(head: Buffer): Compression | undefined {
  return COMPRESSIONS.find(([, magic]) => opensWith(head, magic))?.[0];
}

export function findBundle(head: Buffer): BundleFormat | undefined {
  if (ZIP.some((magic) => opensWith(head, magic))) return "zip";
  const isTar = TAR_MAGIC.test(head.toString("latin1", TAR_MAGIC_AT, TAR_MAGIC_AT + 8));
  return isTar || hasTarChecksum(head) ? "tar" : undefined;
}

/** What to tell the user of an archive that tspin does not open. */
export function describeOtherArchive(head: Buffer): string | undefined {
  const other = OTHERS.find(([, magic]) => opensWith(head, magic));
  return other && `it is ${other[0]}, which tspin does not open. Try: ${other[2]} | tspin`;
}

export function isPacked(head: Buffer): boolean {
  return Boolean(findCompression(head) ?? findBundle(head) ?? describeOtherArchive(head));
}

/** Whether more bytes would tell no more. A prompt in a pipe must not be kept waiting for them. */
export function showsPacking(head: Buffer): boolean {
  if (head.length >= PACKING_BYTES || isPacked(head)) return true;
  const isUnfinished = (magic: string): boolean => agreesWith(head, magic);
  // A tar's first name is padded with NULs.
  const mayBeTar = head.includes("\0\0\0\0") && !head.includes("\n");
  return !mayBeTar && ![...COMPRESSIONS.map(([, magic]) => magic), ...ZIP].some(isUnfinished);
}

/** The oldest format has no magic. Its checksum is the sum of the header's bytes, with spaces in the checksum's place. */
function hasTarChecksum(head: Buffer): boolean {
  const field = head.subarray(TAR_CHECKSUM_AT, TAR_CHECKSUM_AT + TAR_CHECKSUM_BYTES);
  const octal = /^ *([0-7]+) ?\0/.exec(field.toString("latin1"))?.[1];
  if (octal === undefined || head.length < PACKING_BYTES) return false;
  const sumOf = (bytes: Buffer): number => bytes.reduce((sum, byte) => sum + byte, 0);
  const sum = sumOf(head.subarray(0, PACKING_BYTES)) - sumOf(field) + TAR_CHECKSUM_BYTES * Byte.Space;
  return sum === Number.parseInt(octal, 8);
}

function opensWith(head: Buffer, magic: string): boolean {
  return 2 * head.length >= magic.length && agreesWith(head, magic);
}

/** As far as both go. */
function agreesWith(head: Buffer, magic: string): boolean {
  const hex = head.toString("hex", 0, magic.length / 2);
  for (let i = 0; i < hex.length; i++) if (magic[i] !== "." && magic[i] !== hex[i]) return false;
  return true;
}
