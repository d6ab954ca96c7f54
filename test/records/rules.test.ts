// Each row of the reader's tables is held by its example, and by inputs that only look like it.
import { expect, test, vi } from "vitest";
import { FAILURE_SIGNS } from "../../src/records/failure-signs.js";
import { LINK_RULES } from "../../src/records/link-rules.js";
import { readRecords, streamed } from "../helpers/records.js";

const read = (text) => readRecords([`${text}\n`]);
const lines = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join("\n");
/** The number of lines in each record. */
const sizesOf = (text) =>
  read(text).reduce((sizes, { record }) => Object.assign(sizes, { [record - 1]: (sizes[record - 1] ?? 0) + 1 }), []);
const errorsOf = async (text) => (await streamed(`${text}\n`, { level: "error" })).trimEnd();
const AT = "2025-03-04 10:00:00";
const USUAL = lines(40, () => `${AT} INFO a`);

test.each(LINK_RULES)("$name", (rule) => {
  const spy = vi.spyOn(rule, "decide");
  read(rule.example);
  const answers = spy.mock.results.map(({ value }) => value);
  spy.mockRestore();
  expect(answers.at(-1)).toBeTypeOf("number");
});

test.each(FAILURE_SIGNS)("$example is an error", ({ example, regex }) => {
  expect(example).toMatch(regex);
  expect(read(example)[0].level).toBe("error");
});

test.each([
  "not ok 3 - later # TODO",
  "ok 4 - says BUILD FAILED",
  "Tests:       0 failed, 200 passed",
  "the process exited with code 0",
  "Mar  4 10:00:00 web1 sshd[7]: Failed password for root",
  "make: *** Waiting for unfinished jobs....",
  "Critical section entered",
  "  5:1 error rate is low",
  "  error: null,",
  "    error[0]: none",
  "no page fault  was seen",
])("%s is none", (line) => {
  expect(read(line)[0].level).toBe("none");
});

test.each([
  [
    "five crashes",
    lines(5, () => 'starting\nTraceback (most recent call last):\n  File "a.py", line 1\nKeyError: 1'),
    Array(5).fill([1, 3]).flat(),
  ],
  ["a Rust panic", "thread 'main' panicked at a.rs:2:5:\nthe cart is empty\nstack backtrace:", [3]],
  [
    "a traceback's last line",
    'Traceback (most recent call last):\n  File "a.py", line 1\ncart.Empty: none\nbye',
    [3, 1],
  ],
  [
    "events within a second",
    lines(4, (i) => `{"timestamp":${1741082400000 + 10 * i},"message":"${i ? "paid" : "INFO begin"}"}`),
    [1, 1, 1, 1],
  ],
  ["Lambda's lines", `${AT} ERROR no\nEND RequestId: 1\nREPORT RequestId: 1\nSTART RequestId: 2`, [1, 1, 1, 1]],
  [
    "the rest of a line of GitLab's",
    "2025-03-04T10:00:00.000001Z 01O fetch\n2025-03-04T10:00:00.000002Z 01O+ed\n2025-03-04T10:00:00.000003Z 00O+ERROR: no",
    [2, 1],
  ],
  [
    "a frame on the same clock of another day",
    "Mar  4 10:00:00 a b[1]: ERROR no\nMar  5 10:00:00 a b[1]:   listening",
    [1, 1],
  ],
  [
    "a mild record with ever more stamps below it",
    `${USUAL}\n${lines(10, () => "2020-01-01T09:00:00.000Z|7")}`,
    [...Array(39).fill(1), 9, 1, 1],
  ],
  ["plain lines below a stamp", `${USUAL}\n${lines(202, () => "plain")}`, [...Array(39).fill(1), 201, 1, 1]],
  [
    "a level in the text of an error, where levels have stamps",
    `${lines(4, () => `${AT} INFO a`)}\n${AT} ERROR child said\nINFO: bye`,
    [1, 1, 1, 1, 2],
  ],
  ["the same, where they need none", `${AT} ERROR no\nINFO: bye`, [1, 1]],
  ["an exception that a test runner has indented", "  console.error\n    Error: no\n      at f (a.js:1:1)", [1, 2]],
  ["pytest's explanation", ">   assert a\nE   assert 1 == 2\nE    +  where 1 = f()", [1, 2]],
  ["a second exception after frames", "Error: a\n    at f (a.js:1:1)\nError: b\n    at f (a.js:1:1)", [2, 2]],
])("the records of %s", (_, text, sizes) => {
  expect(sizesOf(text)).toEqual(sizes);
});

test("loose lines pass a filter with the error above them, for a while, and are no errors themselves", async () => {
  const text = `ERROR no\n${lines(60, (i) => `line ${i}`)}`;
  expect((await errorsOf(text)).split("\n")).toHaveLength(51);
  expect(read(text).filter(({ level }) => level === "error")).toHaveLength(1);
});

test.each([
  ["<14>listening\n<11>  disk gone", "<11>  disk gone"],
  ["==> a <==\nINFO up\n\n==> b <==\nERROR no\n\n==> a <==\nINFO on", "ERROR no"],
  ['{"level":"error","log":"INFO inner"}', '{"level":"error","log":"INFO inner"}'],
  [
    '{"ts":1741082400100,"msg":"ERROR x","host":"a"}\n{"ts":1741082400101,"msg":"in","host":"b"}',
    '{"ts":1741082400100,"msg":"ERROR x","host":"a"}',
  ],
])("the errors of %j", async (text, errors) => {
  expect(await errorsOf(text)).toBe(errors);
});

test("an envelope's warning counts above a milder line", () => {
  expect(read('{"level":"warn","log":"INFO inner"}')[0].level).toBe("warn");
});

test.each([
  ["an exception well below a warning", `${AT} WARN slow\n  a\n  b\n  c\nTypeError: no`, [4, 1]],
  [
    "Go's goroutines",
    "panic: no\n\ngoroutine 1 [running]:\nmain.f()\n\t/a.go:1 +0x1\n\ngoroutine 2 [sleep]:\nmain.g()\n\t/a.go:2 +0x1",
    [9],
  ],
  [
    "a chain of exceptions with no-break spaces",
    'Traceback (most recent call last):\n  File "a", line 1\nKeyError: 1\nDuring\u00a0handling of the above\nTraceback (most recent call last):',
    [5],
  ],
  ["two programs that were aborted", "Aborted (core dumped)\nAborted (core dumped)", [1, 1]],
  ["output in which a stamp is rare", `${AT} INFO up\n${lines(20, () => "plain")}`, Array(21).fill(1)],
  ["a graver word below a stamp", `${AT} INFO up\nthe job says ERROR here`, [1, 1]],
  ["a frame behind a name that is new", "a-1 | ERROR no\nb-1 |     at f (a.js:1:1)", [2]],
])("the records of %s", (_, text, sizes) => {
  expect(sizesOf(text)).toEqual(sizes);
});

test.each([
  ["INFO up\nplain output", "none"],
  [`${AT} INFO the tool exited with code 1`, "info"],
  ["\u2716 3 problems (0 errors, 3 warnings)", "none"],
])("the last line of %j has the level %s", (text, level) => {
  expect(read(text).at(-1).level).toBe(level);
});

test.each([
  ['{"level":"error","msg":"no","time":1741082400100}', '{"level":"http","msg":"GET /","time":1741082400101}'],
  [
    '{"ts":1741082400100,"log":"{\\"level\\":\\"error\\",\\"host\\":\\"b\\"}","host":"a"}',
    '{"ts":1741082400101,"log":"signed in","host":"b"}',
  ],
])("%s is not followed by %s", async (error, other) => {
  expect(await errorsOf(`${error}\n${other}`)).toBe(error);
});
