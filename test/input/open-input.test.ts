import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { IS_LINUX, run, shell, start, TSPIN } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";
import { startInShell } from "../helpers/shell-job.js";
import { openTerminal } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

describe("more files than may be open", () => {
  const COUNT = 600;
  const name = (n) => `${String(n).padStart(4, "0")}.log`;
  const manyFiles = () =>
    folder(Object.fromEntries(Array.from({ length: COUNT }, (_, i) => [name(i + 1), numbered(i + 1, i + 1)])));

  test("are all printed", () => {
    expect(shell(`ulimit -n 128; ${TSPIN} --no-label *.log`, { cwd: manyFiles()() })).toMatchObject({
      text: numbered(1, COUNT),
      stderr: "",
      status: 0,
    });
  });

  test("that are damaged archives do not keep a later one from being read", () => {
    const damaged = Buffer.concat([gzipSync("").subarray(0, 10), Buffer.alloc(9, 0xff)]);
    const cwd = folder(Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`${i}.gz`, damaged])))();
    expect(shell(`echo a >a.log; ulimit -n 128; ${TSPIN} --no-label *.gz a.log`, { cwd }).text).toBe("a\n");
  });

  test.runIf(has("less"))("are all paged", async () => {
    const terminal = openTerminal(["bash", "-c", `ulimit -n 128; exec ${TSPIN} *.log`], { cwd: manyFiles()() });
    await terminal.shows("0001.log | line 1\n");
    terminal.type("G");
    await terminal.shows(`${name(COUNT)} | line ${COUNT}`);
  });

  test.each(["-f *.log", "-n 1 ."])("are followed across rotations with %s", async (args) => {
    const path = manyFiles();
    const { child, text, stderr } = startInShell(`ulimit -n 128; exec ${TSPIN} --no-label ${args}`, path());
    await expect.poll(() => text().length).toBe(numbered(1, COUNT).length);
    const shows = (last) => expect.poll(() => text().slice(numbered(1, COUNT).length)).toBe(numbered(1, last, "new"));
    const [renamed, copied, deleted] = [300, 400, 500].map((n) => path(name(n)));
    child.kill("SIGSTOP");
    fs.appendFileSync(renamed, "new 1\n");
    fs.renameSync(renamed, `${renamed}.1`);
    fs.writeFileSync(renamed, "new 2\n");
    child.kill("SIGCONT");
    await shows(2);
    fs.appendFileSync(copied, "new 3\n");
    fs.copyFileSync(copied, `${copied}.1`);
    fs.writeFileSync(copied, "new 4\n");
    await shows(4);
    fs.rmSync(deleted);
    fs.writeFileSync(deleted, "new 5\n");
    await shows(5);
    expect(stderr()).toMatch(/^(tspin: \S+ was (rotated|truncated)\n)+$/);
  });
});

describe.runIf(IS_LINUX)("names that are not UTF-8", () => {
  const CREATE = "echo one >$'caf\\xe8.log'; echo two >$'caf\\xe9.log'";

  test("are read", () => {
    expect(shell(`${CREATE}; LC_ALL=C; ${TSPIN} --no-label *.log`, { cwd: folder()() })).toMatchObject({
      text: "one\ntwo\n",
      status: 0,
    });
  });

  test.each(["-n 1 .", "-f *.log"])("are followed with %s", async (args) => {
    const cwd = folder()();
    const { text } = startInShell(`${CREATE}; exec ${TSPIN} ${args}`, cwd);
    await expect.poll(text).toContain("caf\ufffd.log | two\n");
    shell("echo three >>$'caf\\xe9.log'", { cwd });
    await expect.poll(text).toContain("| three\n");
  });

  test("are named as the cause, if another program has lost their bytes", () => {
    expect(run(["caf\ufffd.log"]).stderr).toContain("not UTF-8");
  });
});

describe("a file that is not there yet", () => {
  test("is an error with -f, which mentions -F", () => {
    expect(run(["-f", "later.log"], { cwd: folder()() })).toMatchObject({
      status: 1,
      stderr: "tspin: later.log: no such file or directory. To wait for it, use -F\n",
    });
  });

  test.each([[["-F"]], [["-F", "-n", "0"]], [["-f", "a.log"]]])("is read whole and followed with %j", async (args) => {
    const path = folder({ "a.log": "" });
    const { text, stderr } = start(["--no-label", ...args, "new/later.log"], { cwd: path() });
    await expect.poll(stderr).toContain("later.log: no such file");
    fs.mkdirSync(path("new"));
    fs.writeFileSync(path("new/later.log"), numbered(1, 2));
    await expect.poll(text).toBe(numbered(1, 2));
    fs.renameSync(path("new/later.log"), path("new/later.log.1"));
    fs.writeFileSync(path("new/later.log"), numbered(3, 3));
    await expect.poll(text).toBe(numbered(1, 3));
  });
});

test.each([
  ["", "-f", 1],
  ["", "-f -n 1", 3],
  ["", "-f -n +2", 2],
  ["read -r;", "-f", 2],
])("{ %s tspin %s; } <a.log follows from line %i", async (before, flags, first) => {
  const path = folder({ "a.log": numbered(1, 3) });
  const { text } = startInShell(`{ ${before} exec ${TSPIN} ${flags}; } <a.log`, path());
  await expect.poll(text).toBe(numbered(first, 3));
  fs.appendFileSync(path("a.log"), numbered(4, 4));
  await expect.poll(text).toBe(numbered(first, 4));
  fs.writeFileSync(path("a.log"), numbered(5, 5));
  await expect.poll(text).toBe(numbered(first, 5));
});

test.each([
  [{}, "tspin: . has no log file yet; waiting for one"],
  [{ "a.log": "a\n", "b.log": "", "c.gz": "c" }, "tspin: following 2 files in ., from now on"],
])("a folder of %j says what is followed", async (files, notice) => {
  await expect
    .poll(start(["."], { cwd: folder(files)() }).stderr)
    .toBe(`${notice}. To read what it holds, use --recursive\n`);
});

test.each([
  ["+3", numbered(1, 4), numbered(3, 4)],
  ["+0", "a\nb", "a\nb"],
  ["+1", "a\nb", "a\nb"],
  ["+9", "a\nb", ""],
  ["-1", "a\nb", "b"],
  ["+30001", numbered(1, 50_000), numbered(30_001, 50_000)],
  ["2", "a\rb\rc\r", "b\rc\r"],
  ["2", "a\rb\rc", "b\rc"],
  ["+2", "a\rb\rc", "b\rc"],
  ["3", numbered(1, 50_000).replaceAll("\n", "\r"), numbered(49_998, 50_000).replaceAll("\n", "\r")],
  ["1", "10%\r100%\n", "10%\r100%\n"],
  ["+2", "10%\r100%\r\nb\r\n", "b\r\n"],
])("-n %s (%#), of a file, UTF-16 and an archive on stdin", (count, input, expected) => {
  const texts = [
    run(["-n", count, file("a.log", input)]).text,
    run(["-n", count, file("a.log", Buffer.from(`\ufeff${input}`, "utf16le"))]).text,
    run(["-n", count], { input: gzipSync(input) }).text,
  ];
  expect(texts).toEqual([expected, expected, expected]);
});

test.runIf(IS_LINUX).each(["/sys/class/net/lo/mtu", "/proc/version"])("-n 1 of %s, whose size is untrue", (path) => {
  expect(run(["-n", "1", path]).text).toBe(fs.readFileSync(path, "utf8"));
});

test.each([
  ["a program", () => fs.readFileSync("/bin/ls")],
  ["small numbers", () => Buffer.from(Uint16Array.from({ length: 999 }, (_, i) => i % 50).buffer)],
])("%s is left untouched, with a notice", (_, make) => {
  const content = make();
  const { bytes, stderr, status } = run([file("a", content)]);
  expect([bytes.equals(content), status]).toEqual([true, 0]);
  expect(stderr).toMatch(/^tspin: .*not text.*\n$/);
});

test("a log with a few stray bytes is still text", () => {
  const { stdout, stderr } = run([], { input: "\x01\0\0\0\0\0\0\x1fERROR the disk is full again\n".repeat(3) });
  expect([stdout.includes("\x1b[31mERROR"), stderr]).toEqual([true, ""]);
});

test.runIf(has("zstd"))("zstd --long=31", () => {
  expect(shell(`echo a | zstd -1 --long=31 --single-thread | ${TSPIN}`)).toMatchObject({ text: "a\n", status: 0 });
});

/** What other systems report, which this one cannot be made to. `change` gets the stats and the type of their numbers. */
function withStats(change) {
  const script = `const fs = require("fs");
    for (const call of ["statSync", "fstatSync"]) {
      const real = fs[call];
      fs[call] = (target, options) => {
        const stats = real(target, options);
        if (stats) (${change})(stats, options?.bigint ? BigInt : Number);
        return stats;
      };
    }`;
  return { NODE_OPTIONS: `--require ${file("stats.cjs", script)}` };
}

test("file ids too large for a number tell files apart", async () => {
  const path = folder({ "a.log": "a\n", "b.log": "b\n" });
  const env = withStats("(stats, Type) => { stats.ino = Type(2n ** 90n + BigInt(stats.ino)); }");
  const { text } = start(["--no-label", "-n", "1", path()], { env });
  await expect.poll(text).toBe("a\nb\n");
  fs.renameSync(path("a.log"), path("a.log.1"));
  fs.writeFileSync(path("a.log"), "c\n");
  await expect.poll(text).toBe("a\nb\nc\n");
});

test("a pipe that has a size does not block", async () => {
  const path = folder()("fifo");
  execFileSync("mkfifo", [path]);
  const writer = fs.openSync(path, "r+");
  // As on macOS, where a pipe's size is what it holds.
  const env = withStats(`(stats, Type) => {
    if (!stats.isFIFO()) return;
    stats.size = Type(9);
    Object.defineProperty(process, "platform", { value: "darwin" });
  }`);
  const { text } = start([path], { env });
  fs.writeSync(writer, "Proceed? ");
  await expect.poll(text).toBe("Proceed? ");
  fs.closeSync(writer);
});

test.each([0, 1, 7])("a file's chunks give all of it when it ends %i bytes after a full read", (more) => {
  const text = numbered(1, 30_000).slice(0, 256 * 1024 + more);
  const path = file("a.log", text);
  expect(text).toHaveLength(256 * 1024 + more);
  expect(shell(`${TSPIN} '${path}'`).text).toBe(text);
  expect(shell(`${TSPIN} <'${path}'`).text).toBe(text);
});
