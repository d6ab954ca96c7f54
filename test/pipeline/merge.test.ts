import { appendFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Labels } from "../../src/output/labels.js";
import { run, shell, start, TSPIN } from "../helpers/command.js";
import { folder } from "../helpers/files.js";
import { logOf, namesIn, showLogs, stamp } from "../helpers/pipeline.js";

const merged = (logs, sizes, labels, readsAhead) => showLogs(logs, { merges: true, labels }, { sizes, readsAhead });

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
      expect(await merged(logs, cuts, labels(), true)).toBe(output);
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

test("an input that runs newest first is named, and one with a few late lines is not", () => {
  const cwd = folder({ a: logOf("a", [5, 3, 1]), b: logOf("b", [2, 6, 4, 8]) })();
  const { stderr, status } = run(["-m", "a", "b"], { cwd });
  expect([stderr, status]).toEqual([expect.stringMatching(/^tspin: a runs newest first.*--sort\n$/), 0]);
});

test.each([
  [60, "", ".gz"],
  [600, "", ""],
  [600, "-n 3 --paging always --pager 'cat [FILE]'", ""],
])("%i files are merged with room for 128 descriptors %s", (count, flags, extension) => {
  const pack = extension ? gzipSync : String;
  const files = Array.from({ length: count }, (_, i) => [
    i + extension,
    pack(logOf("n", [i, i + count, i + 2 * count])),
  ]);
  const cwd = folder(Object.fromEntries(files))();
  const text = logOf("n", [...Array(3 * count).keys()]);
  expect(shell(`ulimit -n 128; ${TSPIN} -m --no-label ${flags} *`, { cwd })).toMatchObject({ text, stderr: "" });
});

test("the files of a followed folder are merged, and so is what they gain", async () => {
  const seconds = (first) => Array.from({ length: 5000 }, (_, i) => first + 2 * i);
  const path = folder({ a: logOf("n", seconds(0)), b: logOf("n", seconds(1)) });
  const { text } = start(["-m", "--no-label", "-n", "+1", path()]);
  await expect.poll(() => text().length).toBe(logOf("n", [...Array(10_000).keys()]).length);
  appendFileSync(path("a"), logOf("n", [10_000]));
  await expect.poll(() => text() === logOf("n", [...Array(10_001).keys()])).toBe(true);
});
