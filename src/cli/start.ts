// Loads the command's bundle with the bytecode that the build saved, which spares V8 from parsing it on every run.
//
// V8 crashes on wrong bytecode, and checks little: it accepts that of another Node release, that of any source of the
// same length, and a damaged one. So the cache holds the Node that made it, the bundle, and the bytecode twice.
// Comparing copies is quicker than loading a module that can hash.
import { isAscii } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { attempt } from "../support/errors.js";

const BUNDLE = join(__dirname, "cli.cjs");
export const CACHE = join(__dirname, "cli.bytecode");
const piece = Buffer.allocUnsafe(64 * 1024);

export function start(argv: string[]): Script {
  const code = readFileSync(BUNDLE);
  const source = `(function (module, require, __filename) {${code.toString(isAscii(code) ? "latin1" : "utf8")}\n})`;
  const script = new Script(source, { filename: BUNDLE, cachedData: attempt(() => loadBytecode(code)) });
  const bundle = { exports: {} as typeof import("./main.js") };
  script.runInThisContext()(bundle, require, BUNDLE);
  void bundle.exports.main(argv);
  return script;
}

export function saveBytecode(script: Script): void {
  const bytecode = script.createCachedData();
  writeFileSync(CACHE, Buffer.concat([describeNode(), readFileSync(BUNDLE), bytecode, bytecode]));
}

function loadBytecode(code: Buffer): Buffer | undefined {
  const fd = openSync(CACHE, "r");
  try {
    const node = describeNode();
    const length = (fstatSync(fd).size - node.length - code.length) / 2;
    if (!Number.isInteger(length) || length <= 0 || !comesNext(fd, node) || !comesNext(fd, code)) return undefined;
    const bytecode = Buffer.allocUnsafe(length);
    return readSync(fd, bytecode) === length && comesNext(fd, bytecode) ? bytecode : undefined;
  } finally {
    closeSync(fd);
  }
}

/** Reads piece by piece, since fresh memory costs more than the calls do. */
function comesNext(fd: number, expected: Buffer): boolean {
  for (let at = 0; at < expected.length; at += piece.length) {
    const length = Math.min(piece.length, expected.length - at);
    if (readSync(fd, piece, 0, length, null) < length) return false;
    if (piece.compare(expected, at, at + length, 0, length) !== 0) return false;
  }
  return true;
}

/** The program's size tells apart two builds of one release, such as a distribution's and the official one. */
function describeNode(): Buffer {
  const { versions, platform, arch, execPath } = process;
  return Buffer.from(`${JSON.stringify([versions, platform, arch, statSync(execPath).size])}\n`);
}
