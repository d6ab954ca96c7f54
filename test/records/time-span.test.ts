import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Calendar } from "../../src/records/time/calendar.js";
import { parseTimeSpan } from "../../src/records/time/time-span.js";
import { findZone } from "../../src/records/time/zone.js";
import { run } from "../helpers/command.js";
import { file } from "../helpers/files.js";

const NOW = Date.parse("2025-03-30T12:00:00Z");

test.each([
  ["15m", "2025-03-30T11:45:00.000", 1],
  ["-1h30m", "2025-03-30T10:30:00.000", 1],
  ["15 min ago", "2025-03-30T11:45:00.000", 1],
  ["3d", "2025-03-27T12:00:00.000", 1],
  ["10:30", "2025-03-04T09:30:00.000", 60_000],
  ["3:04 PM", "2025-03-04T14:04:00.000", 60_000],
  ["today", "2025-03-29T23:00:00.000", 23 * 3600_000],
  ["yesterday", "2025-03-28T23:00:00.000", 24 * 3600_000],
  ["yesterday 10:30:05", "2025-03-29T09:30:05.000", 1000],
  ["2025-03-04", "2025-03-03T23:00:00.000", 24 * 3600_000],
  ["2025-03-04 10:00", "2025-03-04T09:00:00.000", 60_000],
  ["[04/Mar/2025:10:00:00 +0000]", "2025-03-04T10:00:00.000", 1000],
  ["Dec 31 10:00:00", "2024-12-31T09:00:00.000", 1000],
  ["E0304 10:00:00.12", "2025-03-04T09:00:00.120", 10],
  ["0304 10:00:00", "2025-03-04T09:00:00.000", 1000],
  ["1741082400123", "2025-03-04T10:00:00.123", 1],
])("%s starts at %s and lasts %d ms", (text, start, length) => {
  const calendar = new Calendar(findZone("Europe/Berlin"));
  calendar.begin(NOW);
  const [from, to] = parseTimeSpan(text, NOW).resolve(calendar, Date.parse("2025-03-04T20:00:00Z"));
  expect([new Date(from).toISOString(), to - from]).toEqual([`${start}Z`, length]);
});

test.each([
  [["--since", "soon"], /--since: cannot read the time "soon". Try 15m, /],
  [["--until", "2025-02-30"], /--until: cannot read/],
  [["--since", "25:00"], /cannot read/],
  [["--since", "15"], /cannot read/],
  [["--since", ""], /cannot read/],
  [["--since", "2025-03-04 10:00:00 INFO"], /cannot read/],
  [["--since", "1h", "--until", "2h"], /later than --until/],
  [["--assume-zone", "Mars/Olympus"], /--assume-zone: unknown zone "Mars\/Olympus". Try UTC, /],
  [["--assume-zone", "IST"], /unknown zone/],
  [["-C", "x"], /--context: expected a number/],
  [["--since", "1h", "--wrap", "true"], /cannot be used with --wrap/],
])("%j is refused", (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("a time of day is on the last day of an archive too, and today in a pipe", () => {
  const today = new Date().toISOString().slice(0, 10);
  const log = "2025-03-03 00:00:30 a\n2025-03-04 00:00:30 b\n";
  expect(run(["--since", "00:00", file("a.gz", gzipSync(log))]).text).toBe("2025-03-04 00:00:30 b\n");
  expect(run(["--until", "23:59"], { input: `${log}2999-01-01 00:00:00 c\n${today} 00:00:30 d\n` }).text).toBe(
    `${log}${today} 00:00:30 d\n`,
  );
});

test("it says so when no record had a time, and once when the order of a date is a guess", () => {
  expect(run(["--since", "1h"], { input: "a\n" })).toMatchObject({
    stdout: "",
    status: 0,
    stderr: expect.stringMatching(/^tspin: no record had a time, so --since let nothing through.*--parse.*\n$/),
  });
  const input = "03/04/2025 10:00:00 INFO a\n03/05/2025 10:00:00 INFO b\n";
  expect(run(["--since", "2025-01-01"], { input }).stderr).toMatch(
    /^tspin: stdin: .* read month first\. --date-order settles it\n$/,
  );
  expect(run(["--level", "info"], { input }).stderr).toBe("");
});
