import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { run } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";
import { has } from "../helpers/tools.js";

const LOG = numbered(1, 100_000);
const TOOLS = ["gzip", "bzip2", "xz", "zstd", "lz4"].filter((tool) => has(tool));
const compress = (tool) => execFileSync(tool, ["-1", "-c", ...(tool === "lz4" ? ["-B4"] : [])], { input: LOG });

test.each(TOOLS)("%s is known by its bytes, from a file or stdin, and -n works", (tool) => {
  const archive = compress(tool);
  expect(run([file("a.log", archive)]).text === LOG).toBe(true);
  expect(run(["-n", "2"], { input: archive })).toMatchObject({ text: numbered(99_999, 100_000), status: 0 });
});

test.each(TOOLS)("cut-off %s shows what can be read, then fails", (tool) => {
  const archive = compress(tool);
  const { text, stderr, status } = run([file("a.log", archive.subarray(0, archive.length * 0.9))]);
  expect([LOG.startsWith(text), text.length > LOG.length / 2, status]).toEqual([true, true, 1]);
  expect(stderr).toMatch(/^tspin: .*a\.log: .*cut off.*\n$/);
});

test("gzip with several members, labelled and filtered", () => {
  const cwd = folder({ "a.gz": Buffer.concat([gzipSync("INFO a\nERR"), gzipSync("OR b\n")]), "b.log": "ERROR c\n" })();
  expect(run(["--level", "error", "a.gz", "b.log"], { cwd }).text).toBe("a.gz  | ERROR b\nb.log | ERROR c\n");
});

test.each([
  ["only its checksum cut off", (archive) => archive.subarray(0, -4)],
  ["a wrong checksum", (archive) => Buffer.concat([archive.subarray(0, -8), Buffer.alloc(8)])],
  ["text after its end", (archive) => Buffer.concat([archive, Buffer.from("more\n")])],
])("gzip with %s loses no line", (_, damage) => {
  expect(run([], { input: damage(gzipSync(numbered(1, 9))) })).toMatchObject({ text: numbered(1, 9), status: 1 });
});

test("a missing tool is named", () => {
  expect(run([file("a.xz", Buffer.from("fd377a585a00", "hex"))], { env: { PATH: "/nowhere" } })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("install xz"),
  });
});

test("text that opens like an archive is text", () => {
  expect(run([], { input: "BZh9 is a word\n" }).text).toBe("BZh9 is a word\n");
});
