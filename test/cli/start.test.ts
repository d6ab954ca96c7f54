import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { environment } from "../helpers/command.js";
import { folder, ROOT } from "../helpers/files.js";

const CACHE = "dist/cli.bytecode";

function copyOfBuild() {
  const path = folder();
  cpSync(join(ROOT, "dist"), path("dist"), { recursive: true });
  for (const name of ["themes", "package.json"]) symlinkSync(join(ROOT, name), path(name));
  return path;
}

/** `cachedDataRejected` is undefined when V8 was offered no bytecode. */
function launch(path, { before = "", args = [] } = {}) {
  const script = `${before}; console.error(require("./dist/start.cjs").start(${JSON.stringify(args)}).cachedDataRejected)`;
  const options = { cwd: path(), env: environment(), input: "ERROR\n", encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=commonjs", "-e", script], options);
  return { status, stdout, rejected: stderr.trim() };
}

const WITHOUT_BYTECODE = { status: 0, stdout: expect.stringContaining("\x1b[31mERROR"), rejected: "undefined" };
const pretend = (object, key, value) => `Object.defineProperty(${object}, "${key}", { value: ${value} })`;
const flipBit = (share) => (bytes) => {
  bytes[Math.floor(share * (bytes.length - 1))] ^= 1;
  return bytes;
};

test.each(["cli", "viewer"])("the %s bundle is ASCII, which is quicker to load", (name) => {
  expect(readFileSync(join(ROOT, `dist/${name}.cjs`), "utf8").match(/.{0,40}\P{ASCII}/gu)).toBeNull();
});

test.each(["viewer", "digest"])("the %s has bytecode too", (name) => {
  const script = `require("./dist/start.cjs").compile("${name}").cachedDataRejected`;
  const options = { cwd: ROOT, env: environment(), encoding: "utf8" };
  expect(spawnSync(process.execPath, ["-p", `String(${script})`], options).stdout).toBe("false\n");
});

test("the Node that built it uses the bytecode, wherever the package is copied", () => {
  expect(launch(copyOfBuild())).toEqual({ ...WITHOUT_BYTECODE, rejected: "false" });
});

test.each([
  ["release", pretend("process.versions", "node", '"20.0.99"')],
  ["architecture", pretend("process", "arch", '"mips"')],
  ["system", pretend("process", "platform", '"sunos"')],
  ["build", pretend("process", "execPath", '"/bin/sh"')],
])("another %s of Node is offered no bytecode", (_, before) => {
  expect(launch(copyOfBuild(), { before })).toEqual(WITHOUT_BYTECODE);
});

test("a bundle that has changed, but not in length, runs as it now is", () => {
  const path = copyOfBuild();
  writeFileSync(
    path("dist/cli.cjs"),
    readFileSync(path("dist/cli.cjs"), "utf8").replaceAll("Show the version", "Tell the version"),
  );
  const { stdout, rejected } = launch(path, { args: ["--help"] });
  expect(stdout).toContain("Tell the version");
  expect(rejected).toBe("undefined");
});

test.each([
  ["is empty", (bytes) => bytes.subarray(0, 0)],
  ["lacks a byte", (bytes) => bytes.subarray(0, -1)],
  ["lacks two bytes", (bytes) => bytes.subarray(0, -2)],
  ["has grown", (bytes) => Buffer.concat([bytes, Buffer.alloc(2)])],
  ["ends in zeros", (bytes) => bytes.fill(0, bytes.length >> 1)],
  ...[0, 0.2, 0.5, 0.8, 1].map((share) => [`has a wrong bit at ${share} of its length`, flipBit(share)]),
])("a cache that %s is passed over", (_, damage) => {
  const path = copyOfBuild();
  writeFileSync(path(CACHE), damage(readFileSync(path(CACHE))));
  expect(launch(path)).toEqual(WITHOUT_BYTECODE);
});

test("a cache that is missing is saved by the first run, and one that cannot be read is passed over", () => {
  const path = copyOfBuild();
  rmSync(path(CACHE));
  expect(launch(path)).toEqual(WITHOUT_BYTECODE);
  expect(launch(path)).toEqual({ ...WITHOUT_BYTECODE, rejected: "false" });
  rmSync(path(CACHE));
  mkdirSync(path(CACHE));
  expect(launch(path)).toEqual(WITHOUT_BYTECODE);
});
