import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cutSizes } from "../helpers/arbitrary.js";
import { run, start } from "../helpers/command.js";
import { file, folder } from "../helpers/files.js";
import { logOf, namesIn, showLogs, stamp } from "../helpers/pipeline.js";

const inOrder = (records) =>
  records
    .toSorted((a, b) => a.second - b.second)
    .map(({ text }) => text)
    .join("");

test("a sort is a stable permutation that keeps each record whole, however the inputs are read", async () => {
  const second = fc.oneof({ arbitrary: fc.nat(20), weight: 8 }, fc.constantFrom(-1.7e9, 3e9));
  const inputs = fc.array(fc.array(fc.tuple(second, fc.nat(2))), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(inputs, cutSizes, async (given, sizes) => {
      const records = given.map((input, i) =>
        input.map(([second, more], n) => ({
          second,
          text: `${stamp(second)} INFO in${i} n${n}\n${`  at in${i} n${n}\n`.repeat(more)}`,
        })),
      );
      const logs = records.map((input) => input.map(({ text }) => text).join(""));
      expect(await showLogs(logs, { merges: true, sorts: true }, { sizes })).toBe(inOrder(records.flat()));
    }),
  );
});

test("a log that is larger than memory holds goes through a temp file, with records that span two runs", () => {
  const records = Array.from({ length: 24 }, (_, i) => {
    const second = (i * 7) % 5;
    return { second, text: `${stamp(second)} INFO n${i} ${"x".repeat(1_500_000)}\n  end of n${i}\n` };
  });
  const path = file("a.log", records.map(({ text }) => text).join(""));
  const { text, stderr } = run(["--sort", "--color", "never", path]);
  expect([text === inOrder(records), stderr]).toEqual([true, ""]);
  expect(run(["--sort", "--color", "never", path], { env: { TMPDIR: "/nowhere" } })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^tspin: cannot write a temp file in \/nowhere: .*TMPDIR\n$/),
  });
});

test("files, stdin and commands are sorted together, and what comes before a first time stays on top", () => {
  const cwd = folder({ a: `title\n${logOf("a", [7, 4, 1]).trimEnd()}`, c: logOf("c", [4, 2]) })();
  const { text, stderr } = run(["--sort", "a", "-", "--exec", "cat c"], { cwd, input: logOf("b", [5, 4]) });
  expect([namesIn(text), stderr]).toEqual(["title a1 c2 a4 b4 c4 b5 a7", ""]);
});

test("it cannot follow, and says so", () => {
  expect(run(["--sort", "-f", "a"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--merge") });
});

test("Ctrl+C shows what a command had written, in order", async () => {
  const path = folder({ a: logOf("a", [2, 1]) });
  const { text, stderr, child, exited } = start(["--sort", "--exec", "cat a; echo $$ >pid; exec sleep 60"], {
    cwd: path(),
  });
  await expect.poll(() => existsSync(path("pid")) && readFileSync(path("pid"), "utf8")).toMatch(/\d\n/);
  child.kill("SIGINT");
  process.kill(Number(readFileSync(path("pid"), "utf8")), "SIGINT");
  expect([await exited, namesIn(text()), stderr()]).toEqual(["SIGINT", "a1 a2", ""]);
});

test("a line that a filter keeps without its record's first line still goes by its record's time", () => {
  const input = `${stamp(3)} ERROR x\n  at c\n${stamp(1)} ERROR x\n  at a\n${stamp(2)} ERROR x\n  at b\n`;
  expect(namesIn(run(["--sort", "--grep", " at "], { input }).text)).toBe("a b c");
});
