/// <reference path="./built.d.ts" />
/// <reference path="./webassembly.d.ts" />
// The running kernel and its memory. Only this folder sees either.
import compiled from "../../../build/kernel-wasm.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte } from "../../support/bytes.js";
import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";

/** The exports of ../assembly/index.ts. A truth comes back as 0 or 1. */
interface Exports {
  isChecked(): number;
  addRegion(start: number): void;
  sealText(end: number): number;
  findLineEnd(at: number): number;
  opensWord(at: number): number;
  followsWord(at: number): number;
  extractEscapes(from: number, end: number, mode: number): number;
  countUnfinished(): number;
  applyAll(start: number, end: number): void;
  writeInputStyle(to: number): number;
  addKnownWord(number: number, start: number, end: number, kind: number, style: number): void;
  addUserWord(start: number, ignoresCase: boolean): number;
  beginScan(end: number, groups: number, keptGroups: number, quote: number, userWords: number): void;
  scanText(end: number): void;
  scanLines(start: number, end: number, count: number, terminator: number): number;
  endScan(end: number, userWords: number): number;
  addCrashPrefixes(): void;
  addVerdictPrefixes(): void;
  countUserWordPlaces(): number;
  renderBatch(from: number, end: number, count: number, mode: number): number;
  addStyle(style: number): void;
  addLevelPrefixes(): void;
  readLines(start: number, end: number, terminator: number, readsRecords: boolean, takesShortcuts: boolean): number;
  flagsOfRows(count: number): number;
  replaceNoBreakSpaces(end: number): void;
  writeBodies(end: number, terminator: number): number;
  tryPart(at: number, shape: number, ending: number, isFirst: boolean): number;
  roleOfKey(start: number, end: number): number;
  addressOfWordsRow(): number;
  readWords(): number;
  readWordsOfLine(start: number, end: number): number;
  addressOfHeadline(): number;
  cutWords(start: number, end: number): number;
  readFacts(): void;
  writeWriterName(): number;
  describeRow(row: number): void;
  writePlainRows(end: number, delimiter: number, columns: number, message: number, hasDecimalComma: boolean): number;
  findLinesWithNeedles(end: number, count: number): number;
  countLineFeeds(end: number): number;
  judgeRows(count: number, testCount: number, takesShortcuts: boolean): void;
  writeValues(first: number, count: number, keyCount: number): number;
  listKeys(row: number): number;
  writePrettyRows(first: number, count: number, start: number, terminator: number, hasColor: boolean): number;
}

const PAGE = 64 * 1024;
const PAGES = Math.ceil(Address.End / PAGE);

/** What has been rendered of a batch that did not go out in one piece. */
export const OVERFLOW = new ByteBuilder();
/** By style, the text that is shown in place of the log's. */
export const REPLACEMENTS = new Map<number, string>();

/** Set by whoever runs a query. */
export const HOOKS = {
  matchesRegex: (_regex: number, _start: number, _end: number): boolean => false,
  compareTime: (_span: number, _row: number): number => 0,
};

const host = {
  matchesRegex: (regex: number, start: number, end: number): boolean => HOOKS.matchesRegex(regex, start, end),
  compareTime: (span: number, row: number): number => HOOKS.compareTime(span, row),
  takeRendered(end: number): void {
    OVERFLOW.append(BYTES, Address.Rendered, end);
  },
  takeReplacement(end: number, style: number): void {
    host.takeRendered(end);
    OVERFLOW.appendText(REPLACEMENTS.get(style) ?? "");
  },
};

const { buffer, exports } = startCompiled() ?? startScript();
export const kernel = exports as Exports;
export const BYTES = Buffer.from(buffer);
// Only the checked build has a use for these.
if (kernel.isChecked())
  for (const start of Object.values(Address)) if (typeof start === "number") kernel.addRegion(start);

export function integersAt(address: number, count: number): Int32Array {
  return new Int32Array(buffer, address, count);
}

/** Copies `bytes` to the kernel's text, in place of what was there, and returns where they end. */
export function loadText(bytes: Uint8Array): number {
  expectRoom(bytes.length);
  BYTES.set(bytes, Address.Text);
  return kernel.sealText(Address.Text + bytes.length);
}

/** Cuts a text that the kernel cannot take at once, after a line feed where there is one. */
export function* inPieces(text: Buffer): Generator<Buffer> {
  while (text.length > Limit.Text) {
    const length = text.lastIndexOf(Byte.LineFeed, Limit.Text - 1) + 1 || Limit.Text;
    yield text.subarray(0, length);
    text = text.subarray(length);
  }
  yield text;
}

export function expectRoom(length: number): void {
  if (length > Limit.Text) throw new RangeError(`the kernel takes ${Limit.Text} bytes at once, not ${length}`);
}

/** Nothing where WebAssembly is switched off, its address space is refused, or the processor lacks SIMD. */
function startCompiled(): { buffer: ArrayBuffer; exports: object } | undefined {
  let module: WebAssembly.Module;
  let memory: WebAssembly.Memory;
  try {
    module = new WebAssembly.Module(compiled);
    memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  } catch {
    return undefined;
  }
  const env = { memory, abort: createAbort(memory.buffer) };
  return { buffer: memory.buffer, exports: new WebAssembly.Instance(module, { env, host }).exports };
}

/** For the asserts of the checked build. Its texts are UTF-16, each after its length in bytes. */
function createAbort(memory: ArrayBuffer): (message: number, file: number, line: number) => never {
  return (message, file, line) => {
    const bytes = Buffer.from(memory);
    const textAt = (at: number): string => (at ? bytes.toString("utf16le", at, at + bytes.readInt32LE(at - 4)) : "");
    throw new Error(`${textAt(file)}:${line}: ${textAt(message)}`);
  };
}

function startScript(): { buffer: ArrayBuffer; exports: object } {
  const memory = { buffer: new ArrayBuffer(PAGES * PAGE) };
  return {
    buffer: memory.buffer,
    exports: require("../../../build/kernel-script.cjs")({ env: { memory }, host }),
  };
}
