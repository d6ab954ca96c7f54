// Which of several things that look like a failure is taken for the cause, and what is found without any such word.
import { expect, test } from "vitest";
import { wordOf } from "../summary/helpers.js";
import { chatter, digestOf, firstScreen, leadOf, passagesOf, range, travisStep } from "./helpers.js";

const passing = (count, from = 0) => range(count, (i) => `    ✓ ${wordOf(from + i)} works`);
const install = ["$ npm install", ...chatter(300), "a.cc:1:1: error: in an optional package"];

test("routine takes few rows above the cause, whatever words it has", () => {
  const tests = range(600, (i) => `  * test ${wordOf(i)} ${i % 3 ? "works" : "cannot read a missing file"}`);
  const digest = digestOf([...tests, "FAIL: parses a date", "  got 3", ...tests, "1 failed"]);
  expect(firstScreen(digest)).toContain("FAIL: parses a date\n602:   got 3\n");
});

test("a list just above an error is no routine", () => {
  const files = range(14, (i) => `pkg/${wordOf(i)}.go`);
  const digest = digestOf(travisStep("lint", [...passing(900), ...files, "Error: these are not formatted"], 1));
  for (const name of files) expect(digest).toContain(name);
});

test("where no line explains, the step's first lines are shown before a long list", () => {
  const list = range(400, (i) => `  - ${wordOf(i)} needs php 7.2`);
  expect(firstScreen(digestOf(travisStep("install", ["No set of packages will do.", ...list], 2)))).toContain("No set");
});

test("a stack trace after which tests go on passing is not the cause", () => {
  const printed = ["Error: no such user", "    at find (/app/users.js:4:42)", "    at run (/app/test.js:1:1)"];
  const report = ["  1 failing", "", "  1) parses a date:", "     AssertionError: 1 is not 2"];
  expect(leadOf([...passing(300), ...printed, ...passing(300, 300), ...report])).toBe("  1) parses a date:");
});

test("tests that were not run are no failures, though they are listed like them", () => {
  const item = (i) => [`  ${i + 1}) ${wordOf(i)}`, "     Failure/Error: raise 'later'", ""];
  const failures = ["Failures:", "", "  1) parses a date", "     got: 3", "", "900 examples, 1 failure"];
  const digest = digestOf([...chatter(400), "Pending:", "", ...range(30, item).flat(), ...failures]);
  expect(firstScreen(digest)).toContain("got: 3");
});

test("a step's quoted script is not its output", () => {
  const script = range(80, (i) => `if ${wordOf(i)}; then echo "FATAL: no ${wordOf(i)}"; fi`);
  const output = ["Error: the token has expired", "##[error]Process completed with exit code 1."];
  const lines = [...chatter(400), "##[group]Run check", ...script, "##[endgroup]", ...output];
  expect(leadOf(lines)).toBe(output[0]);
  expect(firstScreen(digestOf(lines))).toContain(output[0]);
});

test("an error that a later command or success followed is not the cause", () => {
  for (const later of ["+ make check", "[INFO] BUILD SUCCESS"]) {
    const lines = ["sh: bc: command not found", ...chatter(400), later, ...chatter(9), "FAIL: parses", "exit code 2"];
    expect(leadOf(lines)).toBe("FAIL: parses");
  }
});

test("a line of a diff is no command", () => {
  const diff = ["FAIL: first", "- one", "+ two"];
  expect(leadOf([...diff, ...chatter(400), "FAIL: second", "exit code 2"])).toBe("FAIL: first");
});

test("what a wrapper says after the failure is not the cause", () => {
  const npm = ["code ELIFECYCLE", "errno 1", "Failed at the test script."].map((text) => `npm ERR! ${text}`);
  for (const echo of [npm, ["FAILURE: Build failed with an exception.", "BUILD FAILED in 2m"]])
    expect(leadOf([...chatter(400), "a.js:1:7: Extra semicolon.", ...chatter(200), ...echo])).toMatch(/^a.js/);
});

test("a verdict finds its command, whatever its length", () => {
  for (let length = 20; length < 28; length++) {
    const digest = digestOf([...install, ...travisStep("x".repeat(length), ["Error: no gem"], 5)]);
    expect(firstScreen(digest)).toMatch(
      /^a.log: 305 lines; the failure is at line 304\n(?:303: \$ x+\n)?304: Error: no gem\n305: /,
    );
  }
});

test("a step that was stopped is the first failure, however many errors it logged", () => {
  const verdict = "The job exceeded the maximum log length, and has been terminated.";
  const digest = digestOf(["$ make", ...range(900, (i) => `Error: ${wordOf(i)} is stale`), verdict]);
  expect(digest).toMatch(/^a.log: 902 lines; the failure is at line 902\n\* 901: .*\n {2}902: The job exceeded/);
});

test("a log that is shown whole opens with its failure too, if it is longer than a screen", () => {
  const lines = [...chatter(60), "panic: no database"];
  const digest = digestOf(lines);
  expect(digest).toMatch(/^a.log: 61 lines; the failure is at line 61\n\* 61: panic: no database\n/);
  expect(passagesOf(digest)).toBe(lines.map((line, i) => `${i + 1}: ${line}\n`).join(""));
});

test("a prefix that only one step has stays on its lines", () => {
  const output = [...chatter(400), "panic: no database"].map((line) => `api-1  | ${line}`);
  expect(digestOf([...install, ...travisStep("compose up", output, 1)])).toContain(": api-1  | panic: no database\n");
});

test.each([
  ["text", (level, msg) => `2025-03-04T10:00:00Z ${level} ${msg}`],
  ["JSON", (level, msg) => JSON.stringify({ time: "2025-03-04T10:00:00Z", level, msg })],
])("in a program's own %s log, each kind of error is shown", (_, write) => {
  const routine = chatter(2000).map((line) => write("INFO", line));
  const errors = ["mail relay refused", "query timed out", "no disk"].map((message) => write("ERROR", message));
  const digest = digestOf([...errors.flatMap((error) => [...routine, error]), ...routine]);
  for (const error of errors) expect(digest).toContain(error);
});

test.each([
  "##[error]Bash exited with code '1'.",
  "Exited with code exit status 1",
  "🚨 Error: The command exited with status 1",
  "Command exited with code 1",
  "ERROR: script returned exit code 1",
])("the clean-up after %j takes little room", (verdict) => {
  const cleanup = range(120, (i) => `Error: no container ${wordOf(i)}`);
  const digest = digestOf([...chatter(400), "FAIL: parses", verdict, ...cleanup]);
  expect(firstScreen(digest)).toContain(`FAIL: parses\n402: ${verdict}`);
  expect(digest.split("no container").length).toBeLessThan(25);
});
