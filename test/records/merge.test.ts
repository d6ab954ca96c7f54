import { appendFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { streamSource } from "../../src/input/source.js";
import { Labels } from "../../src/output/labels.js";
import { Pipeline } from "../../src/pipeline/pipeline.js";
import { cut } from "../helpers/arbitrary.js";
import { run, start } from "../helpers/command.js";
import { folder } from "../helpers/files.js";

const stamp = (second) => new Date(Date.UTC(2025, 2, 4, 10) + 1000 * second).toISOString().replace(".000", "");
const logOf = (name, seconds) => seconds.map((second) => `${stamp(second)} ${name}${second}\n`).join("");
const namesIn = (text) => text.match(/\S+$/gm).join(" ");

async function merged(logs, sizes = [1e6], labels = undefined) {
  const output = [];
  const sink = { write: (bytes) => output.push(String(bytes)), ready: () => {}, drain: async () => {} };
  const listener = { onWarning: expect.fail, onInputError: expect.fail, onFailure: expect.fail };
  const pipeline = new Pipeline({ ansi: "keep", merges: true, labels }, sink, listener);
  const chunksOf = async function* (log) {
    yield* cut(Buffer.from(log), sizes);
  };
  for (const i of logs.keys()) labels?.add(String(i));
  await Promise.all(logs.map((log, i) => pipeline.add(streamSource({ name: String(i) }, "file", chunksOf(log))).ended));
  return output.join("");
}

test("a merge has every line once, each input in its order and each record whole, however it is read", async () => {
  const time = fc.oneof({ arbitrary: fc.nat(600), weight: 8 }, fc.constantFrom(undefined, -1.7e9, 3e9, 1e6));
  const inputs = fc.array(fc.array(fc.tuple(time, fc.nat(2)), { maxLength: 12 }), { minLength: 1, maxLength: 4 });
  const sizes = fc.array(fc.integer({ min: 2, max: 200 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(inputs, sizes, fc.boolean(), async (given, cuts, isLabelled) => {
      const records = given.map((input, i) =>
        input.map(([second, more], n) => {
          const label = isLabelled ? `${i} | ` : "";
          const lines = [
            `${second === undefined ? "" : `${stamp(second)} `}INFO in${i} n${n}`,
            ...Array(more).fill(`  in${i} n${n}`),
          ];
          return {
            text: lines.map((line) => `${line}\n`).join(""),
            shown: lines.map((line) => `${label}${line}\n`).join(""),
          };
        }),
      );
      const logs = records.map((input) => input.map(({ text }) => text).join(""));
      const labels = () => (isLabelled ? new Labels(false) : undefined);
      const output = await merged(logs, cuts, labels());
      expect(output.length).toBe(records.flat().reduce((sum, { shown }) => sum + shown.length, 0));
      for (const input of records) {
        const places = input.map(({ shown }) => output.indexOf(shown));
        expect(places).not.toContain(-1);
        expect(places).toEqual(places.toSorted((a, b) => a - b));
      }
      expect(await merged(logs, [1e6], labels())).toBe(output);
    }),
  );
});

test("inputs that are in order come out in order, and ties go by the order of the inputs", async () => {
  const inputs = fc.array(fc.array(fc.nat(5000), { maxLength: 30 }), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(inputs, async (given) => {
      const logs = given.map((seconds, i) =>
        logOf(
          `in${i}-`,
          seconds.map((second) => second - (second % 50)).sort((a, b) => a - b),
        ),
      );
      expect(await merged(logs, [70])).toBe((logs.join("").match(/.*\n/g) ?? []).sort().join(""));
    }),
  );
});

test.each([
  [[1, 3e9, 3, 5], "a1 a3000000000 b2 a3 b4 a5 b6"],
  [[1, 9000, 3, 5], "a1 a9000 b2 a3 b4 a5 b6"],
  [[1, 3, 3e9], "a1 b2 a3 a3000000000 b4 b6"],
  [[3e9, 3, 5], "b2 a3000000000 a3 b4 a5 b6"],
  [[1, 3, -1741082400, 5], "a1 b2 a3 a-1741082400 b4 a5 b6"],
])("a wild time among %j stays beside its neighbour, and holds nothing back", async (seconds, order) => {
  expect(namesIn(await merged([logOf("a", seconds), logOf("b", [2, 4, 6])]))).toBe(order);
});

test("files, archives and commands are merged, and a last line gets its end", () => {
  const cwd = folder({
    "app.log": logOf("a", [5, 7]).trimEnd(),
    "app.log.1.gz": gzipSync(`banner\n${logOf("z", [2, 4])}`),
    other: logOf("c", [1, 3, 6, 8]),
  })();
  const { text, stderr } = run(["-m", "app.log", "app.log.1.gz", "--exec", "cat other"], { cwd });
  expect([namesIn(text), stderr]).toEqual(["c1 banner z2 c3 z4 a5 c6 a7 c8", ""]);
  expect(text).toMatch(/^app\.log +\| .* a7$/m);
});

test("large inputs are merged in order, with a filter and its context", () => {
  const seconds = (first) => Array.from({ length: 40_000 }, (_, i) => first + 2 * i);
  const cwd = folder({ a: logOf("a", seconds(0)), b: logOf("b", seconds(1)) })();
  const lines = run(["-m", "--no-label", "a", "--exec", "cat b"], { cwd }).text.split("\n").slice(0, -1);
  expect(lines.length === 80_000 && lines.every((line, i) => line.startsWith(stamp(i)))).toBe(true);
  expect(namesIn(run(["-m", "-B1", "--grep", "(a10|a70000|b501)$", "a", "b"], { cwd }).text)).toBe(
    "a8 a10 b499 b501 -- a69998 a70000",
  );
});

test("an input with no times is shown, and named", () => {
  const cwd = folder({ a: logOf("a", [1]), notes: "x\ny\n" })();
  const { text, stderr } = run(["-m", "a", "notes"], { cwd });
  expect([namesIn(text), stderr]).toEqual(["x y a1", expect.stringContaining("notes: no record had a time")]);
});

test("when following, a record does not wait for an input that is quiet", async () => {
  const path = folder({ a: logOf("a", [1, 3]), b: logOf("b", [2]) });
  const { text } = start(["-m", "-f", "a", "b"], { cwd: path() });
  await expect.poll(text).toMatch(/a1\n.*b2\n.*a3\n$/);
  appendFileSync(path("b"), `${logOf("b", [4])}  more\n`);
  await expect.poll(text).toMatch(/b4\nb \| {3}more\n$/);
});
