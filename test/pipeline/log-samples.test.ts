import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { openInput } from "../../src/input/open-input.js";
import { SourceReader } from "../../src/pipeline/source-reader.js";
import { HEAD_BYTES } from "../../src/records/line-ends.js";

const folder = mkdtempSync(join(tmpdir(), "samples-"));
afterAll(() => rmSync(folder, { recursive: true }));
const TEXT = Array.from({ length: 50_000 }, (_, i) => `line ${i} of the log\n`).join("");

/** What the hooks answer when the first text arrives. */
async function ask(bytes, range) {
  const path = join(folder, "app.log");
  writeFileSync(path, bytes);
  const answers = [];
  const openProcessor = (_origin, { head, probes, startShare }) => ({
    push(text) {
      if (text.length > 0)
        answers.push({ head: head()?.toString(), probes: probes()?.map(String), share: startShare() });
    },
    end() {},
  });
  const source = openInput(path, { follows: false, pipesEnd: true, ...range });
  await new SourceReader(source, { step: Infinity, openProcessor, handle() {}, ready() {} }).read(() => {});
  return answers[0];
}

test.each([
  ["a file", Buffer.from(TEXT)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["an archive", gzipSync(TEXT)],
])("the head of %s is given only to a reader that starts past it", async (_kind, bytes) => {
  expect((await ask(bytes, {})).head).toBeUndefined();
  expect((await ask(bytes, { lastLines: 2 })).head).toBe(TEXT.slice(0, HEAD_BYTES));
  expect((await ask(bytes, { skippedLines: 40_000 })).head).toBe(TEXT.slice(0, HEAD_BYTES));
});

test("probes run from a file's start to its end, and an archive has none", async () => {
  const { probes, share } = await ask(TEXT, { lastLines: 25_000 });
  expect(probes).toHaveLength(64);
  expect(probes[0]).toBe(TEXT.slice(0, 1024));
  expect(probes.at(-1)).toContain("line 49999 of the log");
  expect(share).toBeCloseTo(0.5, 1);
  expect((await ask("one\ntwo\n", {})).probes).toEqual(["one\ntwo\n"]);
  expect((await ask(gzipSync(TEXT), {})).probes).toBeUndefined();
});
