// Compiles src/kernel/assembly/ into build/: as WebAssembly with SIMD, and as JavaScript for hosts that cannot run that.
// Plain JavaScript, since tsx would take many seconds over the compiler's 13 MB of source.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { foldLiterals } from "./kernel-literals.js";
import { fillTables } from "./kernel-tables.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const OUTPUT = join(ROOT, "build");
const ENTRY = "src/kernel/assembly/index.ts";
const SOURCES = ["src/kernel/assembly", "src/kernel/abi"];
const OTHER_INPUTS = [
  "src/support/byte.ts",
  "scripts/build-kernel.js",
  "scripts/kernel-literals.js",
  "scripts/kernel-tables.js",
  "scripts/month-names.js",
  "node_modules/assemblyscript/package.json",
];
const FLAGS = "--runtime stub --importMemory --zeroFilledMemory --noExportMemory".split(" ");
const UNCHECKED = "--noAssert --uncheckedBehavior always --use abort=".split(" ");
export const SIMD = ["--enable", "simd", "--disableWarning", "112"];

/** Does nothing if the sources are as they were at the last build. */
export function buildKernel() {
  return unlessFresh("kernel.stamp", async () => {
    const simd = await compile(["-O3", ...SIMD, ...UNCHECKED], foldLiterals);
    writeFileSync(join(OUTPUT, "kernel.wasm"), simd);
    writeFileSync(join(OUTPUT, "kernel-wasm.js"), toModule(simd));
    // wasm2js takes every load to be aligned, unless it is told that none is.
    const scalar = await compile(["-O1", "--runPasses", "dealign", "--disable", "nontrapping-f2i", ...UNCHECKED]);
    writeFileSync(join(OUTPUT, "kernel-script.cjs"), await toJavaScript(scalar));
  });
}

/** The same kernel with bounds checks and asserts, for the tests. */
export function buildCheckedKernel() {
  return unlessFresh("kernel-checked.stamp", async () => {
    writeFileSync(join(OUTPUT, "kernel-checked.js"), toModule(await compile(["-O1", ...SIMD])));
  });
}

/**
 * @param {string} stampName
 * @param {() => Promise<void>} build
 */
async function unlessFresh(stampName, build) {
  const stampPath = join(OUTPUT, stampName);
  const stamp = hashInputs();
  if (existsSync(stampPath) && readFileSync(stampPath, "utf8") === stamp) return;
  mkdirSync(OUTPUT, { recursive: true });
  await build();
  writeFileSync(stampPath, stamp);
}

/** @param {Uint8Array} binary */
function toModule(binary) {
  const base64 = Buffer.from(binary).toString("base64");
  return `export default Buffer.from("${base64}", "base64");\n`;
}

/**
 * A mistake, or anything that the compiler warns of, is an error that names its line.
 * @param {string[]} flags
 * @param {(source: string) => string} edit Is applied to each file before it is compiled.
 */
export async function compile(flags, edit = (source) => source) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main([ENTRY, "--baseDir", ROOT, "-o", "kernel.wasm", ...FLAGS, ...flags], {
    readFile: (name, folder) => {
      const path = resolve(folder, name);
      return existsSync(path) ? fillTables(toCompilerSyntax(edit(readFileSync(path, "utf8")))) : null;
    },
    writeFile: (_name, contents) => {
      if (typeof contents !== "string") binary = new Uint8Array(contents);
    },
  });
  if (error || stderr.toString().includes("WARNING")) throw new Error(stderr.toString() || error?.message);
  return binary;
}

/**
 * The files that the host shares import each other as `.js`. Neither tsc nor Biome takes a decorator on a function, so
 * that is written as a comment.
 * @param {string} source
 */
function toCompilerSyntax(source) {
  return source.replaceAll('.js";', '";').replace(/^\/\/ @inline$/gm, "@inline");
}

/** @param {Uint8Array} binary */
async function toJavaScript(binary) {
  const path = join(OUTPUT, "kernel-scalar.wasm");
  writeFileSync(path, binary);
  const wasm2js = createRequire(join(ROOT, "node_modules/assemblyscript/")).resolve("binaryen/bin/wasm2js");
  const flags = ["-O1", "--emscripten", "--enable-bulk-memory", "--enable-sign-ext"];
  const { stdout } = await promisify(execFile)(process.execPath, [wasm2js, path, ...flags], { maxBuffer: 1e8 });
  return `${stdout}\nmodule.exports = instantiate;\n`;
}

function hashInputs() {
  const sources = SOURCES.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const path of [...sources.filter((name) => name.endsWith(".ts")).sort(), ...OTHER_INPUTS])
    hash.update(readFileSync(join(ROOT, path)));
  return hash.digest("hex");
}
