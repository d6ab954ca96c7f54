import fc from "fast-check";
import { expect, test } from "vitest";
import { ENVELOPES } from "../../helpers/envelopes.js";
import { wordOf } from "../summary/helpers.js";
import { chatter, digestOf, firstScreen, leadOf, passagesOf, range, travisStep } from "./helpers.js";

const stamped = (lines) =>
  lines.map((line, i) => `${new Date(1741080000000 + i).toISOString().slice(0, -1)}1234Z ${line}`);

test("a log that fits is shown whole", () => {
  expect(digestOf(["one", "one", "", "error: two"])).toBe(
    "a.log: 4 lines; the failure is at line 4\n1: one\n2: one\n3:\n4: error: two\n",
  );
  expect(digestOf("")).toBe("a.log: 0 lines\n");
});

test("where nothing looks like a failure, it says so and shows the end", () => {
  const lines = [...chatter(900), "0 errors, 0 failed", "Compiling error-chain v0.12", "✓ reports an error", "done"];
  const rows = digestOf(lines, 512).split("\n");
  expect(rows[0]).toBe("a.log: 904 lines; nothing looks like a failure");
  expect(rows.slice(-3)).toEqual([
    "904: done",
    "To see more, add --max-bytes 2048, or run: tspin --lines 884-904 a.log",
    "",
  ]);
  expect(rows.filter((row) => row.startsWith("..."))).toHaveLength(1);
});

test.each([
  "src/a.c:12:3: error: 'x' undeclared (first use in this function)",
  "src/a.ts(3,7): error TS2322: Type 'string' is not assignable to type 'number'.",
  "error[E0308]: mismatched types",
  "  12:3  error  'x' is not defined  no-undef",
  "--- FAIL: TestParse (0.00s)",
  "not ok 12 - parses a date",
  "  ✗ parses a date",
  "#   Failed test 'parses a date'",
  "  1) test parses a date (ParserTest)",
  "[info] - parses a date *** FAILED ***",
  "! Undefined control sequence.",
  "java.lang.IllegalStateException: closed",
  "E   assert 1 == 2",
  "thread 'main' panicked at src/main.rs:2:5:",
  "./run.sh: line 3:  1234 Segmentation fault      ./app",
  "./a.go:3:16: undefined: g",
  "e: /src/Main.kt: (12, 5): Type mismatch",
  "E: Unable to locate package libfoo",
  "cabal: Could not resolve dependencies:",
  "41/168 Test  #41: parses_a_date ......***Failed    0.01 sec",
  "    [-] parses a date 120ms",
  "00:12 +168 -1: test/a_test.dart: parses a date [E]",
  "a: a.c:41: main: Assertion `size == 4' failed.",
  "sh: yarn: command not found",
  "sh: 1: pnpm: not found",
  "Tests run: 12, Failures: 2, Errors: 0",
  "\x1b[31mcould not reach the server\x1b[0m",
  "^[[31m^[[1mFAILED^[[0m tests/a.py::test_b",
  '{"level":"error","msg":"no disk"}',
  `${".".repeat(5000)}Fatal error: out of cheese${".".repeat(5000)}`,
])("a failure is found far from the end: %.70s", (line) => {
  expect(leadOf([...chatter(400), line, ...chatter(2000, 400)])).toBe(line);
});

test.each([
  "Tests run: 12, Failures: 0, Errors: 0",
  "# FAIL:  0",
  "gcc -Werror -c error.c",
  "test handles_error ... ok",
  "ok 12 - throws TypeError: bad",
  "not ok 3 - later # TODO",
  "tests/test_errors.py::test_fail PASSED [ 12%]",
  '{"level":"info","msg":"sent","error":null}',
  "the process exited with code 0",
  "[INFO] Running org.a.AssertionErrorCreator_Test",
  "Checking module ParseError",
  "✖ 189 problems (0 errors, 189 warnings)",
  "a.c:3:1: note: declared here",
  "test a::b ... ignored, fails on this target: FAILED",
])("no failure is found in: %s", (line) => {
  expect(digestOf([...chatter(400), line])).toMatch(
    /^a.log: 401 lines; (?:nothing looks like a failure|the run passed)\n/,
  );
});

test("the step that failed comes before the steps that passed and the clean-up", () => {
  const noise = (name) => range(150, (i) => `ERROR: ${name} could not remove ${wordOf(i)}`);
  const digest = digestOf(
    [
      ...travisStep("./setup", noise("setup"), 0),
      ...travisStep("make lint", [...chatter(200), "a.go:3:1: exported Parse should have a comment"], 2),
      "travis_fold:start:after_script\r\x1b[0K$ ./tidy",
      ...noise("tidy"),
      "Done. Your build exited with 1.",
    ].join("\r\n"),
    2048,
  );
  expect(digest).toContain("153: $ make lint\n");
  expect(firstScreen(digest)).toMatch(
    /354: a.go:3:1: exported Parse should have a comment\n(?:.*\n)*355: The command "make lint" exited with 2/,
  );
  expect(digest.replace(passagesOf(digest), "")).not.toContain("tidy could");
  expect(digest).not.toMatch(/travis_|setup could|\r/);
  expect(digest.split("tidy could").length).toBeLessThan(10);
});

test("of a step that hung, the last tests are shown, and no error of a step before it", () => {
  const tests = range(900, (i) => `${wordOf(i)} ... ok`);
  const install = ["travis_time:start:1\r$ npm install", ...chatter(9), "gyp ERR! optional"];
  const end = ["slow ...", "No output has been received in the last 10m0s", "", "The build has been terminated"];
  const digest = digestOf([...install, "travis_time:start:2\r$ npm test", ...tests, ...end]);
  expect(digest).toMatch(/^a.log: 916 lines; the failure is at line 914\n\* 913: slow \.\.\.\n/);
  expect(digest.match(/ ok$/gm).length).toBeLessThan(10);
});

test("the clean-up is passed over where the verdict comes after it", () => {
  const cleanup = ["Running after_script", ...range(300, (i) => `ERROR: no container ${wordOf(i)}`)];
  const lines = [...chatter(300), "Error: the lock file is stale", ...cleanup, "ERROR: Job failed: exit code 1"];
  expect(leadOf(lines)).toBe("Error: the lock file is stale");
});

test("the first error is on the first screen with its detail, however many follow", () => {
  const first = [
    "a.c:1:10: fatal error: zlib.h: No such file",
    "    1 | #include <zlib.h>",
    "      |          ^~~~~~~~",
  ];
  const echoes = range(2000, (i) => `b.c:${i}:1: error: unknown type name '${wordOf(i)}'`);
  const digest = digestOf([...chatter(500), ...first, ...chatter(300, 500), ...echoes, "make: *** [all] Error 1"]);
  for (const line of first) expect(firstScreen(digest)).toContain(line);
  expect(digest).toContain("make: *** [all] Error 1");
});

test("an assertion's detail comes before the library frames below it", () => {
  const frames = range(200, (i) => `      at ${wordOf(i)} (node_modules/runner/${wordOf(i)}.js:1:1)`);
  const failure = (name) => [`  ✗ ${name}`, `    Expected: "${name} ann"`, `    Received: "${name} bob"`, ...frames];
  const digest = digestOf(
    [...range(500, (i) => `  ✓ ${wordOf(i)}`), ...failure("greets"), ...failure("parts"), "2 failed"],
    1024,
  );
  for (const name of ["greets", "parts"]) expect(digest).toContain(`Received: "${name} bob"`);
});

test("a line of source stays above each mark that points into it, and the smallest digest has the cause", () => {
  const error = (column, message) => [
    `a.ts:1:${column} - error TS1: ${message}`,
    "1 let a: number = f();",
    "~".padStart(column),
  ];
  const lines = [...chatter(400), ...error(7, "unused"), ...error(19, "unknown name"), "exit code 2"];
  expect(digestOf(lines)).toContain(`405: 1 let a: number = f();\n406: ${"~".padStart(19)}\n`);
  expect(digestOf(lines, 256)).toContain("401: a.ts:1:7 - error TS1: unused\n");
});

test("a repeat is shown once, with its count", () => {
  expect(digestOf([...chatter(3), ...range(9000, () => "waiting"), "error: gave up"])).toContain(
    "4: waiting [9,000 times]\n9004: error: gave up\n",
  );
  const scattered = digestOf(chatter(900).flatMap((line) => [line, "error: the cache is locked"]));
  expect(scattered.match(/the cache is locked.*/g)).toEqual([
    "the cache is locked [900 times]",
    "the cache is locked [900 in all]",
  ]);
  const variants = digestOf(
    range(900, (i) => `error: attempt ${i} timed out`),
    1024,
  );
  const more = Number(/\[(\d+) more like it\]/.exec(variants)[1]);
  expect(variants).toContain("timed out [900 times]");
  expect(passagesOf(variants).match(/attempt/g).length + more).toBe(900);
});

test("a shared prefix and a progress bar's earlier states take no room", () => {
  const bar = range(3000, (i) => `fetched ${i} of 2999`).join("\r");
  const lines = [...chatter(400), bar, "error: bad checksum\rcleaning", "##[error]Process completed with exit code 1."];
  const digest = digestOf(lines);
  expect(digest).toContain("401: fetched 2999 of 2999\n402: error: bad checksum\n");
  expect(digestOf(stamped(lines))).toBe(digest);
});

test("a prefix that names the source is shown where it changes", () => {
  const from = (source, lines) => lines.map((line) => `${source}-1  | ${line}`);
  const digest = digestOf([...from("db", chatter(400)), ...from("api", ["starting", "panic: no database"])]);
  expect(digest).toMatch(/\[api-1 +\|\]\n401: starting\n402: panic: no database\n/);
});

test("in a log that is too long to hold, an early cause and the end are kept", () => {
  const block = `${chatter(5000).join("\n")}\nERROR retry 7\n`;
  const digest = digestOf(`${block.repeat(3)}a.c:1:1: error: early\n  its detail\n${block.repeat(110)}the end\n`);
  expect(digest).toContain("15004: a.c:1:1: error: early\n15005:   its detail\n");
  expect(digest).toContain("ERROR retry 7 [113 in all]");
  expect(digest).toContain(`${113 * 5001 + 3}: the end\n`);
});

test("a line of several MiB is one line, and its failure is shown", () => {
  const digest = digestOf(`a\n${"x ".repeat(1 << 20)}fatal: too long\nb\n`);
  expect(digest).toMatch(/^a.log: 3 lines.*\n1: a\n2: .*fatal: too long\n3: b\n/);
});

test("it fits, its lines are the log's, and its gaps add up, however the log is cut", () => {
  const line = fc.oneof(
    fc.constantFrom("", "error: a", "FAIL b and more words", "  at a (b.js:1:1)", "exit code 1", "$ make", "ok 1"),
    fc.constantFrom('The command "make" exited with 1.', "##[group]Run a", "Post job cleanup.", "warning: 接続 é"),
    fc.nat(99).map((number) => `ERROR ${wordOf(number)} ${"é接😀 ".repeat(number)}.`),
    fc.nat(999).map((number) => `${wordOf(number)} went well`),
  );
  const inputs = [fc.array(line, { minLength: 1, maxLength: 200, size: "max" }), fc.integer({ min: 256, max: 3000 })];
  fc.assert(
    fc.property(...inputs, (lines, maxBytes) => {
      const digest = digestOf(lines, maxBytes);
      expect(Buffer.byteLength(digest)).toBeLessThanOrEqual(maxBytes);
      let next = 1;
      const rows = digest
        .split("\n")
        .slice(1, -1)
        .filter((row) => !/^[-* ] |^In the log's order/.test(row));
      for (const row of rows) {
        const [, number, text = "", notes = ""] = /^(\d+):(?: (.*?))??(?: \[(\d[^\]]*)\])?$/.exec(row) ?? [];
        if (row.startsWith("...")) next += Number.parseInt(row.slice(4), 10);
        else if (number === undefined) expect(row).toMatch(/^To see more/);
        else {
          expect(Number(number)).toBe(next);
          if (!text.includes("[...]")) expect(text).toBe(lines[next - 1]);
          else for (const piece of text.split("[...]")) expect(lines[next - 1]).toContain(piece);
          next += Number(/(\d+) times/.exec(notes)?.[1] ?? 1);
        }
      }
      if (rows.length > 1) expect(next - 1).toBe(lines.length);
      expect(digestOf(lines, maxBytes, 997)).toBe(digest);
    }),
    { numRuns: 60 },
  );
});

const BUILD = [
  ...range(300, (i) => `ok ${i} - ${wordOf(i)}`),
  "not ok 300 - parses",
  "  got: 3",
  "make: *** [all] Error 1",
];
const wrapped = (name, lines) => lines.map((line, i) => ENVELOPES[name](line, 1741080000000 + 7 * i));

test.each(["Jenkins pipeline", "Jenkins timestamper", "TeamCity", "gh run view", "turbo", "Docker's json-file"])(
  "the envelope of %s takes no room, and changes nothing",
  (name) => {
    const withoutSources = digestOf(wrapped(name, BUILD), 1024).replace(/^\[.*\n/gm, "");
    expect(withoutSources).toBe(digestOf(BUILD, 1024));
  },
);

test("a log's own stamps stay", () => {
  const lines = [...chatter(400).map((line) => `INFO ${line}`), "ERROR no disk"].map(
    (line) => `2025-03-04 10:00:00 ${line}`,
  );
  expect(digestOf(lines)).toContain("401: 2025-03-04 10:00:00 ERROR no disk\n");
});
