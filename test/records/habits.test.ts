// What the lines round a stamp, the envelope and the machine's zone show of a time. No day is ever invented.
import { utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../helpers/command.js";
import { file } from "../helpers/files.js";
import { readRecords } from "../helpers/records.js";

const toIso = (time) => (Number.isNaN(time) ? null : new Date(time).toISOString().slice(0, 19));
const timesOf = (lines, options) => readRecords([`${lines.join("\n")}\n`], options).map(({ time }) => toIso(time));
const printedTimes = (args, options) =>
  run(["--json", ...args], options)
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line).time);

test("an envelope's zoned time shows the zone of the stamp inside", () => {
  const zone = "Europe/Berlin";
  const inContainer = (clock) => [`2025-03-04T10:00:00.123456789Z 2025-03-04 ${clock},123 ERROR x`];
  expect(timesOf(inContainer("10:00:00"), { zone })).toEqual(["2025-03-04T10:00:00"]);
  expect(timesOf(inContainer("15:30:00"), { zone })).toEqual(["2025-03-04T10:00:00"]);
});

test.each([1, 3, 30])("a clock beside a date that is not understood is no time, in %i lines", (count) => {
  for (const date of ["04-Xyz-2025", "04 Xyz 2025", "Xyz 04, 2025", "4. 3. 2025", "4 Mart 2025 Salı", "2025/13/40"]) {
    const lines = Array.from({ length: count }, () => `${date} 15:00:00 SEVERE a`);
    expect(timesOf(lines)).toEqual(lines.map(() => null));
  }
});

test.each([
  "2025-03-04 10-00-00 up",
  "2025-03-04 10h00 up",
  "2025-03-04 100000 up",
  "2025-03-04 10 h 00 min up",
  "14.3.2025, 10.00.00 up",
  "14.3.2025 klo 9.00.00 up",
  "2025-03-04 25:00:00 up",
  "date=2025-03-04 time=25:61:00 msg=up",
  "0001-01-01T00:00:00Z up",
])("a date is not taken for midnight, or for another year, in %s", (line) => {
  expect(timesOf([line])).toEqual([null]);
});

test("a field's time in a zone that is not known is no time", () => {
  const timeIn = (zone) => timesOf([`{"time":"2025-07-04 10:00:00 ${zone}"}`])[0];
  expect([timeIn("XYZT"), timeIn("MESZ")]).toEqual([null, "2025-07-04T08:00:00"]);
});

test("that is said once", () => {
  const { stderr } = run(["--since", "2025-01-01"], { input: "04-Xyz-2025 15:00:00 SEVERE a\n".repeat(3) });
  expect(stderr.match(/04-Xyz-2025|not understood/g)?.length).toBeGreaterThan(0);
  expect(stderr.trim().split("\n").length).toBeLessThanOrEqual(2);
});

test.each(["INFO due", "next run at", "[jobs]"])("a stamp that every line tells of, after %j, is data", (words) => {
  const lines = Array.from({ length: 8 }, (_, i) => `2025-03-04 10:00:0${i} ${words} 2030-01-01 00:00:00`);
  expect(timesOf(lines)).toEqual(lines.map((line) => line.slice(0, 19).replace(" ", "T")));
});

test("a first line that is cut off gets its day from the lines below", () => {
  const [first] = timesOf(["0:00:05.000 WARN a", "2024-01-09 10:00:06.000 INFO b"]);
  expect(first).toMatch(/^2024-01-09/);
});

test.each([
  [":/usr/share/zoneinfo/Europe/Berlin", "2025-07-04T08:00:00Z"],
  [":Europe/Berlin", "2025-07-04T08:00:00Z"],
  ["CET-1CEST,M3.5.0,M10.5.0/3", "2025-07-04T08:00:00Z"],
  ["IST-5:30", "2025-07-04T04:30:00Z"],
])("TZ=%s is read as date reads it", (TZ, time) => {
  expect(printedTimes([], { input: "2025-07-04 10:00:00 INFO a\n", env: { TZ } })).toEqual([time]);
});

test("only a real step back opens the hour that autumn repeats", () => {
  const lines = ["02:10", "02:08", "02:11", "02:59", "02:00"].map((clock) => `2025-10-26 ${clock}:00 INFO a`);
  const clocks = timesOf(lines, { zone: "Europe/Berlin" }).map((time) => time.slice(11, 16));
  expect(clocks).toEqual(["00:10", "00:08", "00:11", "00:59", "01:00"]);
});

test("a date is the same with and without -n, and --date-order settles doubt", () => {
  const input = "25/02/2025 10:00:00 INFO a\n03/04/2025 10:00:00 INFO b\n";
  const env = { TZ: "UTC" };
  expect(printedTimes([file("a.log", input)], { env }).at(-1)).toBe("2025-04-03T10:00:00Z");
  expect(printedTimes(["-n", "1", file("a.log", input)], { env })).toEqual(["2025-04-03T10:00:00Z"]);
  const days = ["dmy", "mdy", "ymd"].map((order) =>
    printedTimes(["--date-order", order], { input: "03/04/05 10:00:00 INFO b\n", env })[0].slice(0, 10),
  );
  expect(days).toEqual(["2005-04-03", "2005-03-04", "2003-04-05"]);
});

test("the years of a log that has none follow from its order", () => {
  const months = ["Jun", "Sep", "Dec", "Mar", "Jun", "Sep", "Dec"];
  const path = file("syslog", months.map((month) => `${month} 10 10:00:00 web1 app[1]: x\n`).join(""));
  utimesSync(path, new Date("2025-12-11"), new Date("2025-12-11"));
  const years = (args) => printedTimes([...args, path]).map((time) => Number(time.slice(0, 4)));
  expect(years([])).toEqual([2024, 2024, 2024, 2025, 2025, 2025, 2025]);
  expect(years(["-n", "5"])).toEqual([2024, 2025, 2025, 2025, 2025]);
});

test.each([
  ["de", "04 Okt 2024"],
  ["fr", "04 oct. 2024"],
  ["es", "4 de octubre de 2024"],
  ["pl", "4 października 2024"],
  ["ru", "04 окт 2024"],
  ["ja", "2024年10月4日"],
])("a month's name is read in %s", (_language, date) => {
  expect(timesOf([`${date} 10:00:00 INFO a`])).toEqual(["2024-10-04T10:00:00"]);
});

test.each(["de", "es", "fr", "it", "nl", "pl", "pt", "ru", "sv", "tr"])("every month is read in %s", (language) => {
  const dates = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2024, month, 14, 10)));
  for (const month of ["short", "long"]) {
    const names = new Intl.DateTimeFormat(language, { month, timeZone: "UTC" });
    const lines = dates.map((date) => `14 ${names.format(date)} 2024 10:00:00 INFO up`);
    expect(timesOf(lines, { zone: "UTC" })).toEqual(dates.map((date) => date.toISOString().slice(0, 19)));
  }
});
