// Compiles src/kernel/assembly/ into build/: as WebAssembly with vectors, and as JavaScript for hosts that cannot run that.
// Plain JavaScript, since tsx would take many seconds over the compiler's 13 MB of source.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const OUTPUT = join(ROOT, "build");
const ENTRY = "src/kernel/assembly/index.ts";
const SOURCES = ["src/kernel/assembly", "src/kernel/abi"];
const OTHER_INPUTS = ["src/support/byte.ts", "scripts/build-kernel.js", "node_modules/assemblyscript/package.json"];
const FLAGS =
  "--runtime stub --importMemory --zeroFilledMemory --noExportMemory --noAssert --uncheckedBehavior always --use abort=";
const TABLE_CALL = /\bbyte(Set|Table)\(((?:\s*\/(?:\\.|\[(?:\\.|[^\]])*\]|[^/\n])+\/,?)+)\s*\)/g;
const REGEX = /\/((?:\\.|\[(?:\\.|[^\]])*\]|[^/\n])+)\//g;

/** Does nothing if the sources are as they were at the last build. */
export async function buildKernel() {
  const stampPath = join(OUTPUT, "kernel.stamp");
  const stamp = hashInputs();
  if (existsSync(stampPath) && readFileSync(stampPath, "utf8") === stamp) return;
  mkdirSync(OUTPUT, { recursive: true });
  const vector = await compile(["-O3", "--enable", "simd", "--disableWarning", "112"]);
  writeFileSync(join(OUTPUT, "kernel.wasm"), vector);
  const base64 = Buffer.from(vector).toString("base64");
  writeFileSync(join(OUTPUT, "kernel-wasm.js"), `export default Buffer.from("${base64}", "base64");\n`);
  // wasm2js takes every load to be aligned, unless it is told that none is.
  const scalar = await compile(["-O1", "--runPasses", "dealign", "--disable", "nontrapping-f2i"]);
  writeFileSync(join(OUTPUT, "kernel-script.cjs"), await toJavaScript(scalar));
  writeFileSync(stampPath, stamp);
}

/**
 * A mistake, or anything that the compiler warns of, is an error that names its line.
 * @param {string[]} flags
 * @param {(source: string) => string} edit For tests.
 */
export async function compile(flags, edit = (source) => source) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main(
    [ENTRY, "--baseDir", ROOT, "-o", "kernel.wasm", ...FLAGS.split(" "), ...flags],
    {
      readFile: (name, folder) => {
        const path = resolve(folder, name);
        return existsSync(path) ? fillTables(toCompilerSyntax(edit(readFileSync(path, "utf8")))) : null;
      },
      writeFile: (_name, contents) => {
        if (typeof contents !== "string") binary = new Uint8Array(contents);
      },
    },
  );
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

/**
 * See src/kernel/assembly/tables.d.ts. Every line keeps its number.
 * @param {string} source
 */
function fillTables(source) {
  return source.replace(TABLE_CALL, (call, kind, /** @type {string} */ regexes) => {
    const classes = [...regexes.matchAll(REGEX)].map(([, members]) => new RegExp(members));
    const flagsOf = (/** @type {number} */ byte) =>
      classes.reduce((flags, members, bit) => flags | (Number(members.test(String.fromCharCode(byte))) << bit), 0);
    const table = `memory.data<u8>([${Array.from({ length: 256 }, (_, byte) => flagsOf(byte))}])`;
    return (kind === "Set" ? `changetype<ByteSet>(${table})` : table) + "\n".repeat(call.split("\n").length - 1);
  });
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
