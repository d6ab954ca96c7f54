import { createReadStream, readdirSync } from "node:fs";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readRecords } from "../../src/index.js";
import { run, shell } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";

const LOG = `2025-03-04T10:00:00Z INFO started port=80
2025-03-04T10:00:01Z ERROR no café user=ann
\tat a.Cart.pay(Cart.java:7)
{"level":"warn","time":"2025-03-04T10:00:02Z","msg":"slow","took":900}`;

async function all(...args) {
  const records = [];
  for await (const record of readRecords(...args)) records.push(record);
  return records;
}

test.each([
  [{}, [], 3],
  [{ level: "warn" }, ["--level", "warn"], 2],
  [{ grep: "cart", ignoreCase: true }, ["--grep", "cart", "-i"], 1],
  [{ where: "took > 500", since: "2025-03-04T10:00:01Z" }, ["--where", "took > 500"], 1],
  [{ exclude: /./ }, ["--exclude", "."], 0],
])("with %j it gives what --json does, of a file, an archive, a bundle and a folder", async (options, flags, count) => {
  const path = folder({ "logs/a.log": LOG, "a.gz": gzipSync(LOG), "wide.log": Buffer.from(`\ufeff${LOG}`, "utf16le") });
  shell("tar -cf a.tar logs/a.log", { cwd: path() });
  for (const name of ["logs/a.log", "a.gz", "wide.log", "a.tar", "logs"]) {
    const printed = run(["--json", "--recursive", ...flags, path(name)]).stdout.match(/.+/g) ?? [];
    expect(printed).toHaveLength(count);
    expect(await all(path(name), options)).toEqual(printed.map((line) => JSON.parse(line)));
  }
});

test("it takes a URL, a stream of bytes or of text, and an encoding", async () => {
  const path = file("a.gz", gzipSync(LOG));
  const texts = async (...args) => (await all(...args)).map(({ text }) => text).join("\n");
  expect(await texts(pathToFileURL(path))).toBe(LOG);
  expect(await texts(createReadStream(path, { highWaterMark: 7 }))).toBe(LOG);
  expect(await texts(new PassThrough({ encoding: "utf8" }).end(LOG))).toBe(LOG);
  expect(await texts(file("a.log", Buffer.from(LOG, "latin1")), { encoding: "latin1" })).toBe(LOG);
});

test("a live stream's record comes without its end, and leaving the loop ends the stream", async () => {
  const stream = new PassThrough();
  stream.write("ERROR one\n");
  for await (const record of readRecords(stream)) {
    expect(record).toMatchObject({ input: "stream", line: 1, level: "error" });
    break;
  }
  expect(stream.destroyed).toBe(true);
});

test("it reads no further than the loop has asked, and closes its file", async () => {
  let chunks = 0;
  async function* endless() {
    for (; ; chunks++) yield numbered(1, 10_000);
  }
  for await (const { line } of readRecords(endless())) if (line === 15_000) break;
  expect(chunks).toBeLessThan(4);
  const path = file("a.log", numbered(1, 100_000));
  const before = readdirSync("/dev/fd").length;
  for await (const _ of readRecords(path)) break;
  expect(readdirSync("/dev/fd").length).toBe(before);
});

test("a wrong option throws at once, a bad input after its records, and a missing field warns", async () => {
  expect(() => readRecords("a.log", { level: "loud" })).toThrow(/level/);
  expect(() => readRecords(7)).toThrow("expected a path or a stream");
  await expect(all(folder()("none.log"))).rejects.toThrow(/none\.log/);
  const lines = [];
  const readCut = async () => {
    for await (const { line } of readRecords(file("a.gz", gzipSync(`${LOG}\n`).subarray(0, -4)))) lines.push(line);
  };
  await expect(readCut()).rejects.toThrow("cut off");
  expect(lines).toEqual([1, 2, 4]);
  const warnings = [];
  await all(file("a.log", LOG), { where: "usr = ann", context: 2, onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining('"context" is ignored'), expect.stringContaining('"usr"')]);
});
