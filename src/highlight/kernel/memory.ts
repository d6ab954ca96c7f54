// All that the kernel shares with the rest of tspin lies in one WebAssembly memory, at the places fixed here.
// It serves every highlighter of a thread, since their work is synchronous. Pages that are never written cost nothing.
import { Role } from "./roles.js";

export enum Limit {
  /** How much of one line is highlighted. */
  Line = 1024 * 1024,
  Read = 256 * 1024,
  /** How much of an unfinished line or escape sequence is remembered between batches. */
  Carry = 4096,
  Text = Line + Read + 2 * Carry,
  /** Line feeds on both sides of the text, so that matchers look around without checking bounds. */
  Padding = 64,
  Styles = 1 << 14,
  /** Room for the longest escape: every attribute and two 24-bit colours. */
  Escape = 64,
  Rendered = 16 * 1024 * 1024,
  KnownWords = 256,
  KnownWordFields = 16,
  KnownWordSlots = 4096,
  UserWordBits = 1 << 18,
}

const PAGE = 64 * 1024;
/** Under 64 MiB, past which V8 would start a full garbage collection for it. */
const PAGES = 896;

/** Missing where WebAssembly is switched off or its address space is refused; the kernel then runs as JavaScript. */
export const WASM_MEMORY = createMemory();
const BUFFER = WASM_MEMORY?.buffer ?? new ArrayBuffer(PAGES * PAGE);
const BYTES = new Uint8Array(BUFFER);
/** The first page is for the compiled kernel's constants. */
let used = PAGE;

/** The batch being scanned. */
export const TEXT = allocate(Uint8Array, Limit.Text + 2 * Limit.Padding);
/**
 * What the scanner found: `position, style` pairs in text order.
 * Of several at one position, the last counts. No text makes more than two pairs a byte.
 */
export const MARKS = allocate(Int32Array, 5 * Limit.Text);
/** `position, hash` pairs: where one of the user's words may start. */
export const CANDIDATES = allocate(Int32Array, 2 * Limit.Text + 2);
export const RENDERED = allocate(Uint8Array, Limit.Rendered);

/** Each style has two slots: its own escape, and one that first resets the style before it. */
export const ESCAPES = allocate(Uint8Array, 2 * Limit.Styles * Limit.Escape);
export const ESCAPE_LENGTHS = allocate(Uint8Array, 2 * Limit.Styles);
/** A bit for each attribute and colour that a style sets. */
export const STYLE_FEATURES = allocate(Int32Array, Limit.Styles);

const settingsStart = used;
export const STYLE_OF_ROLE = allocate(Int32Array, Role.Count);
export const STYLE_OF_LEVEL = allocate(Int32Array, 8);
/** By a word's hash, the number of its entry in `KNOWN_WORDS`; after a collision, in the next free slot. */
export const KNOWN_WORD_SLOTS = allocate(Uint8Array, Limit.KnownWordSlots);
export const KNOWN_WORDS = allocate(Int32Array, Limit.KnownWords * Limit.KnownWordFields);
/** A bit for the hash of each word that opens one of the user's, and a 1 for each byte that does. */
export const USER_WORD_FILTER = allocate(Int32Array, Limit.UserWordBits / 32);
export const USER_WORD_STARTS = allocate(Uint8Array, 256);
/** The arrays from `STYLE_OF_ROLE` on, which a painter fills with its own before it scans. */
export const SETTINGS = BYTES.subarray(settingsStart, used);

export const TEXT_BUFFER = Buffer.from(BUFFER, TEXT.byteOffset, TEXT.length);

/** Compiles to two 8-byte moves. Copying in whole steps is quickest; the next write covers the excess. */
export function copySixteen(target: Uint8Array, to: number, source: Uint8Array, from: number): void {
  BYTES.copyWithin(target.byteOffset + to, source.byteOffset + from, source.byteOffset + from + 16);
}

function createMemory(): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  } catch {
    return undefined;
  }
}

function allocate<T extends ArrayBufferView>(
  Kind: new (buffer: ArrayBuffer, at: number, length: number) => T,
  length: number,
): T {
  const array = new Kind(BUFFER, used, length);
  used += Math.ceil(array.byteLength / 64) * 64;
  return array;
}
