import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cut, cutSizes } from "../helpers/arbitrary.js";
import { run, start } from "../helpers/command.js";
import { folder } from "../helpers/files.js";
import { streamed } from "../helpers/records.js";

const isGnu = spawnSync("grep", ["--version"], { encoding: "utf8" }).stdout?.includes("GNU");

test.runIf(isGnu)("context agrees with GNU grep", async () => {
  const logs = fc.array(fc.constantFrom("hit", "a", "b", ""), { maxLength: 40, size: "max" });
  await fc.assert(
    fc.asyncProperty(logs, cutSizes, fc.nat(4), fc.nat(4), async (lines, sizes, beforeContext, afterContext) => {
      const input = Buffer.from(lines.map((line, i) => (line ? `${line} ${i}\n` : "\n")).join(""));
      const { stdout } = spawnSync("grep", [`-B${beforeContext}`, `-A${afterContext}`, "hit"], { input });
      expect(await streamed(cut(input, sizes), { grep: "hit", beforeContext, afterContext })).toBe(stdout.toString());
    }),
    { numRuns: 150 },
  );
});

test("context goes round what any filter keeps, -A outranks -C, and files are set apart", () => {
  const cwd = folder({ a: "INFO 1\nINFO 2\nERROR 3\nINFO 4\n", b: "ERROR 5\nINFO 6\n" })();
  expect(run(["--level", "error", "-A0", "-C1", "a", "b"], { cwd }).text).toBe(
    "a | INFO 2\na | ERROR 3\n--\nb | ERROR 5\n",
  );
});

test("a very long line counts as one, and is left out whole if it is too long to hold", async () => {
  const line = (megabytes) => `${"x".repeat(megabytes * 1e6)}\n`;
  const options = { grep: "hit", context: 1 };
  expect((await streamed(`a\n${line(3)}hit\n${line(3)}b\n`, options)) === `${line(3)}hit\n${line(3)}`).toBe(true);
  expect((await streamed(`a\n${line(20)}hit\n`, options)).slice(0, 9)).toBe("hit\n");
});

test("in a live input, a record or an object is shown without waiting for the next", async () => {
  const { child, text } = start(["--records", "--exclude", "health", "--level", "error"]);
  child.stdin.write("ERROR a\n  at f\n");
  await expect.poll(text).toBe("ERROR a\n  at f\n");
  child.stdin.write('{\n  "a": 1,\n');
  await expect.poll(text).toMatch(/"a": 1,\n$/);
});

test("a record that is too long to wait for is judged by what has been seen, and its match is not lost", async () => {
  const log = `ERROR a\n${"  at some place\n".repeat(100_000)}KeyError\n  last\nINFO b\n`;
  expect((await streamed(cut(Buffer.from(log), [65_536]), { records: true, grep: "KeyError" })).slice(-32)).toBe(
    "  at some place\nKeyError\n  last\n",
  );
});
