// Loads the command's bundle with the bytecode that the build saved, which spares V8 from parsing it on every run.
//
// V8 crashes on wrong bytecode, and checks little: it accepts that of another Node release, that of any source of the
// same length, and a damaged one. So the cache holds the Node that made it, the bundle, and the bytecode twice.
// Comparing copies is quicker than loading a module that can hash.
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { Script } from "node:vm";
import { attempt } from "../support/errors.js";
import { once } from "../support/once.js";
import { compileBundle, runBundle } from "./bundle-script.js";

/** Those that are waited for: the command, the viewer's first screen, and the digest of a short build. */
type BundleName = "cli" | "viewer" | "digest";

const piece = Buffer.allocUnsafe(64 * 1024);
const pathOf = (name: BundleName, extension: "cjs" | "bytecode"): string => join(__dirname, `${name}.${extension}`);

export function start(argv: string[]): Script {
  const loadViewer = once(() => run("viewer", compile("viewer"), require));
  const loadDigest = once(() => run("digest", compile("digest"), require));
  const loaders: Record<string, (() => unknown) | undefined> = {
    "./viewer.cjs": loadViewer,
    "./digest.cjs": loadDigest,
  };
  const load = Object.assign((id: string): unknown => loaders[id]?.() ?? require(id), require);
  const script = compile("cli");
  // The npm package comes without bytecode, which fits one Node only. So the first run saves its own, if it may.
  const isFirstRun = script.cachedDataRejected === undefined && !existsSync(pathOf("cli", "bytecode"));
  if (isFirstRun && isWritable(__dirname)) process.once("exit", () => attempt(() => saveBytecode("cli", script)));
  void (run("cli", script, load) as typeof import("./main.js")).main(argv);
  return script;
}

export function compile(name: BundleName): Script {
  const filename = pathOf(name, "cjs");
  const code = readFileSync(filename);
  const bytecode = attempt(() => loadBytecode(name, code));
  return compileBundle(filename, code, bytecode);
}

export function saveBytecode(name: BundleName, script: Script): void {
  const bytecode = script.createCachedData();
  const parts = [describeNode(), readFileSync(pathOf(name, "cjs")), bytecode, bytecode];
  const unfinished = `${pathOf(name, "bytecode")}.${process.pid}`;
  writeFileSync(unfinished, Buffer.concat(parts));
  renameSync(unfinished, pathOf(name, "bytecode"));
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function run(name: BundleName, script: Script, load: NodeJS.Require): unknown {
  return runBundle(pathOf(name, "cjs"), script, load);
}

function loadBytecode(name: BundleName, code: Buffer): Buffer | undefined {
  const fd = openSync(pathOf(name, "bytecode"), "r");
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
