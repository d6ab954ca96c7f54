import fc from "fast-check";
import { expect, test } from "vitest";
import { ENVELOPES, PREFIXES, STRINGS } from "../helpers/envelopes.js";
import { CRASHES, FORMATS, MESSAGES, START, TRACES, writeLines } from "../helpers/logs.js";
import { readRecords } from "../helpers/records.js";

const isError = (level) => level === "error" || level === "fatal";

/** For each line: its level, whether it opens a record, and its time to the second. */
function read(lines) {
  return readRecords([`${lines.join("\n")}\n`]).map(({ level, record, time }, index, all) => ({
    level,
    opens: record !== all[index - 1]?.record,
    second: Math.floor(time / 1000),
  }));
}

function anyLog(crashes) {
  const message = fc.constantFrom(...MESSAGES);
  const calm = fc.record({ level: fc.constantFrom("debug", "info", "warn", "error"), message });
  const logged = fc.record({ level: fc.constant("error"), message, below: fc.constantFrom(...Object.values(TRACES)) });
  const crashed = fc.record({ level: fc.constant("info"), message, below: fc.constantFrom(...crashes) });
  const record = fc.oneof({ arbitrary: calm, weight: 6 }, logged, crashed);
  const records = fc.array(record, { minLength: 6, maxLength: 25 });
  return fc.tuple(fc.constantFrom(...Object.keys(FORMATS)), records).map((log) => writeLines(...log));
}

function expectNoChange(lines, names) {
  const bare = read(lines.map(({ text }) => text));
  const wrapped = read(lines.map(({ text, time }) => names.reduce((line, name) => ENVELOPES[name](line, time), text)));
  // An envelope gives a time to a log that has none.
  const timed = bare.map((line, i) => (Number.isNaN(line.second) ? { ...line, second: wrapped[i].second } : line));
  expect(wrapped).toEqual(timed);
}

test("an envelope changes nothing", () => {
  const anyName = fc.constantFrom(...Object.keys(ENVELOPES));
  fc.assert(fc.property(anyLog(Object.values(CRASHES)), anyName, (lines, name) => expectNoChange(lines, [name])));
});

test("nor do two", () => {
  const anyInner = fc.constantFrom(...Object.keys(PREFIXES), "Docker's json-file");
  const anyOuter = fc.constantFrom("compose", "kubectl --prefix", "cri", "Docker's json-file", "journald", "syslog");
  const check = (lines, inner, outer) => expectNoChange(lines, [inner, outer]);
  fc.assert(fc.property(anyLog(Object.values(CRASHES)), anyInner, anyOuter, check));
});

test.each(Object.keys(CRASHES))("a crash in %s is an error, alone and below any line", (language) => {
  const crash = CRASHES[language];
  expect(read(crash).every(({ level }) => isError(level))).toBe(true);
  for (const format of Object.keys(FORMATS)) {
    const calm = { level: "info", message: "up" };
    const lines = writeLines(format, [{ ...calm, below: crash }, calm]).map(({ text }) => text);
    expect(read(lines).map(({ level }) => isError(level))).toEqual([false, ...crash.map(() => true), false]);
  }
});

test("the exception that a warning logs is part of the warning", () => {
  const lines = writeLines("logback", [{ level: "warn", message: "will retry", below: TRACES.java }]);
  expect(read(lines.map(({ text }) => text)).map(({ level }) => level)).toEqual(lines.map(() => "warn"));
});

test.each([
  ["CRI", (piece, isLast) => `2025-03-04T10:00:00.123456789Z stdout ${isLast ? "F" : "P"} ${piece}`],
  [
    "Docker",
    (piece, isLast) =>
      STRINGS["Docker's json-file"](piece, 1741082400000).replace(isLast ? "" : '\\n"', isLast ? "" : '"'),
  ],
])("the pieces into which %s cuts a line are one line", (_name, wrap) => {
  const line = JSON.stringify({ msg: "x".repeat(40_000), level: "error" });
  const pieces = line.match(/.{1,16384}/g).map((piece, i, all) => wrap(piece, i === all.length - 1));
  const found = read([wrap("INFO up", true), ...pieces]);
  expect(found.map(({ level, opens }) => [level, opens])).toEqual([
    ["info", true],
    ["error", true],
    ["error", false],
    ["error", false],
  ]);
});

const atInfo = (messages) => messages.map((message, i) => JSON.stringify({ level: "info", time: START + i, message }));

test("a program's own records stay apart, though their messages are indented", () => {
  const found = read(atInfo(["Processing", "  Rendered a", "  Rendered b", "}"]));
  expect(found.map(({ level, opens }) => [level, opens])).toEqual(found.map(() => ["info", true]));
});

test("in a busy log, a crash at the level info takes only a few records with it", () => {
  const found = read(atInfo([...CRASHES.java, ...Array(50).fill("job done")]));
  const errors = found.filter(({ level }) => isError(level));
  expect(found.slice(0, CRASHES.java.length)).toEqual(errors.slice(0, CRASHES.java.length));
  expect(errors.length).toBeLessThanOrEqual(CRASHES.java.length + 5);
});
