import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BaselineLearner } from "../../src/filter/baseline/learner.js";
import { compileFilter } from "../../src/filter/filter.js";
import { Needs } from "../../src/records/needs.js";
import { RecordReader } from "../../src/records/record-reader.js";
import { run } from "../helpers/command.js";
import { file, folder } from "../helpers/files.js";
import { wordOf } from "../reports/summary/helpers.js";

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const at = (message) => `2025-03-04T10:00:00Z ${message}`;

function read(lines, onLines) {
  const reader = new RecordReader({ needs: Needs.Levels }, onLines);
  for (let i = 0; i < lines.length; i += 1000) reader.push(Buffer.from(`${lines.slice(i, i + 1000).join("\n")}\n`));
  reader.release();
}

/** The spec is cloned, as it is for the viewer's thread. */
function findNew(baseline, lines) {
  const learner = new BaselineLearner();
  read(baseline, (batch) => learner.take({ lines: batch }));
  const filter = compileFilter(
    structuredClone({ conditions: [{ kind: "baseline", name: "a", known: learner.finish() }] }),
  );
  const input = {};
  const passes = [];
  read(lines, (batch) => passes.push(...filter.judge(batch, input).passes));
  return lines.filter((_, i) => passes[i]);
}

test.each([
  ["took 12 ms for /a/b at 10.0.0.1", "took 3 s for /c/d/e at 10.9.9.9"],
  ["joined web-1 at db.eu.example.org on Mon Mar 3 2025", "joined web-22 at db.us.example.org on Tue Apr 1 2025"],
  [at("INFO [main] started"), "2026-01-01 09:00:00,123 INFO [worker-3] started"],
  ['{"level":"info","msg":"sent 1","user":"ann"}', '{"level":"info","msg":"sent 2","user":"bob"}'],
  ["fetched 10%\rfetched 100%", "fetched 1%\rfetched 50%\rfetched 100%"],
  ["Tests: 12 passed, 0 failed", "Tests: 14 passed, 0 failed"],
])("%j makes %j known", (old, line) => {
  expect(findNew([old], [line])).toEqual([]);
});

test.each([
  ["INFO disk is nearly full", "ERROR disk is nearly full"],
  ["Tests run: 12, Failures: 0", "Tests run: 12, Failures: 2"],
  ['The command "make" exited with 0.', 'The command "make" exited with 2.'],
  ["sync ended with success=true", "sync ended with success=false"],
  ["^[[32mPASSED^[[0m tests/a.py", "^[[31mFAILED^[[0m tests/a.py"],
  ["travis_time:end:1a\r$ make", "travis_time:end:1a\rno rule to make it"],
  ["fetched 10%\rfetched 100%", "error: reset\rfetched 100%"],
  ["session opened", "session closed"],
  [":", "ERROR :"],
])("%j leaves %j new", (old, line) => {
  expect(findNew([old], [old, line])).toEqual([line]);
});

test("a word that varies in the baseline may be any word but an outcome", () => {
  const job = (word) => `the backup ended as ${word} today`;
  expect(findNew(["full", "daily", "weekly"].map(job), ["monthly", "failure"].map(job))).toEqual([job("failure")]);
});

test("a new record is kept whole, and of a known one only a new cause", () => {
  const frames = ["\tat a.B.c(B.java:1)", "\tat a.D.e(D.java:2)"];
  const known = [at("ERROR request failed"), "java.io.IOException: reset", ...frames];
  const fresh = [at("ERROR cache failed"), ...known.slice(1)];
  const cause = ["Caused by: java.sql.SQLException: locked", ...frames];
  expect(findNew(known, [...known, ...fresh, ...known, "\tat other.Way.in(Way.java:3)", ...known, ...cause])).toEqual([
    ...fresh,
    ...cause,
  ]);
});

test("in a log without headers each line is judged, an indented one too", () => {
  expect(findNew(["build", "  a.o", "link"], ["build", "  a.o", "  1) it broke", "link", "oops"])).toEqual([
    "  1) it broke",
    "oops",
  ]);
});

test.each([
  ["nothing", (line) => line],
  ["a CI server's stamp", (line) => `[2025-03-04T10:00:00.123Z] ${line}`],
])("the tests that pass after a failed one are not new, behind %s", (_, wrap) => {
  const results = range(30, (i) => `--- PASS: Test${wordOf(i)}`);
  const failure = "--- FAIL: TestUpload";
  expect(findNew(results.map(wrap), [...results, failure, ...results].map(wrap))).toEqual([wrap(failure)]);
});

test("without headers, a new error keeps its trace, but not the known lines below that", () => {
  const trace = ['  File "a.py", line 1, in f', "    g()"];
  const known = [...range(9, (i) => `suite ${wordOf(i)}`), "    ✓ parses", "    ✓ prints", ...trace];
  const fresh = ["Traceback (most recent call last):", ...trace];
  expect(findNew(known, [...known.slice(0, 9), ...fresh, "    ✓ parses", "    ✓ prints"])).toEqual(fresh);
});

test("a baseline of more messages than a summary holds forgets none", () => {
  const lines = range(10_000, (i) => range(3, (nth) => wordOf(3 * i + nth)).join(" "));
  expect(findNew(lines, [...lines, "quite another one"])).toEqual(["quite another one"]);
});

test("nothing in a log is new beside itself, and an unheard-of message always is", () => {
  const word = fc.constantFrom(
    ...`ERROR INFO job ann bob eve failed 0 7 exit code /a/b é { } = : at`.split(" "),
    "",
    "\r",
  );
  const line = fc.array(word, { maxLength: 6 }).map((words) => words.join(" "));
  fc.assert(
    fc.property(fc.array(line, { maxLength: 40, size: "max" }), (lines) => {
      const news = at("WARN one two three four five six seven eight");
      expect(findNew(lines, lines)).toEqual([]);
      expect(findNew(lines, [news, ...lines])[0]).toBe(news);
    }),
  );
});

test("the command takes it in every mode, from any number of files", () => {
  const cwd = folder({
    "a.gz": gzipSync("INFO up 1\n"),
    b: "INFO down 1\n",
    new: "INFO up 2\nINFO down 2\nWARN odd 3\n",
  })();
  const tspin = (...args) => run(["--baseline", "a.gz", "--baseline", "b", ...args, "new"], { cwd });
  expect(tspin("--line-number", "-B", "1").text).toBe("2-INFO down 2\n3:WARN odd 3\n");
  expect(JSON.parse(tspin("--summary", "--json").stdout).patterns).toMatchObject([{ pattern: "odd <*>" }]);
  expect(JSON.parse(tspin("--json").stdout)).toMatchObject({ line: 3, level: "warn", text: "WARN odd 3" });
  expect([tspin("--quiet").status, tspin("--quiet", "--level", "error").status]).toEqual([0, 1]);
});

test("a baseline that is missing or damaged is an error, and an empty one is pointed out", () => {
  const cwd = folder({ empty: "", "cut.gz": gzipSync("INFO up\n".repeat(999)).subarray(0, 30) })();
  const against = (name) => run(["--baseline", name], { cwd, input: "a\n" });
  expect(against("no.log")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/no.log: no such file.*--baseline: cannot compare with no.log/s),
  });
  expect(against("cut.gz")).toMatchObject({ status: 2, stdout: "" });
  expect(against("-")).toMatchObject({ status: 2, stderr: expect.stringContaining("stdin cannot be both") });
  expect(against("empty")).toMatchObject({ text: "a\n", stderr: expect.stringContaining("everything is new") });
  expect(run(["--baseline", "-", file("a.log", "a\nb\n")], { input: "a\n" }).text).toBe("b\n");
});
