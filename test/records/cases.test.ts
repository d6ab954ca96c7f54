import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createHighlighter } from "../../src/index.js";
import { Column, LineTable } from "../../src/kernel/index.js";
import { cells, paint } from "../helpers/colors.js";
import { run } from "../helpers/command.js";
import { file } from "../helpers/files.js";
import { readRecords } from "../helpers/records.js";

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8").replace(/^#.*\n/gm, "");
const rows = (name) => [...read(name).matchAll(/^(.*?)\t(.*)$/gm)].map(([, expected, line]) => [expected, line]);

test.each(rows("levels.txt"))("the level is %s in %s", (level, line) => {
  expect(readRecords([line])[0].level).toBe(level);
});

test.each(rows("times.txt"))("the time is %s in %s", (time, line) => {
  expect(new Date(readRecords([line], { zone: "Europe/Berlin" })[0].time).toISOString().slice(0, 19)).toBe(time);
});

test("the date that the kernel remembers makes no difference to the next line", () => {
  const lines = rows("times.txt").map(([, line]) => line);
  const table = new LineTable();
  const readRow = (line) => {
    table.read(Buffer.from(`${line}\n`), 10);
    return table.rows.slice(0, Column.Count);
  };
  for (const line of lines) {
    readRow("1999-12-31 23:59:59 another day");
    const alone = readRow(line);
    for (const above of lines) {
      readRow(above);
      expect(readRow(line)).toEqual(alone);
    }
  }
});

const cases = read("records.txt")
  .split(/^== /m)
  .slice(1)
  .map((section) => section.trimEnd().split("\n"));

test.each(cases)("%s, on %s", (flags, ...lines) => {
  const log = file("a.log", lines.map((line) => `${line.slice(1)}\n`).join(""));
  const kept = lines.filter((line) => line[0] === "+").map((line) => `${line.slice(1)}\n`);
  expect(run([...flags.split(" "), log])).toMatchObject({ text: kept.join(""), stderr: "", status: 0 });
});

test.each([
  ["Mar  4 10:00:00 web1 sshd[812]: error: closed", "error", "red"],
  ["fail: Shop.Orders[0]", "fail", "red"],
  ["[10:00:00 WRN] slow", "WRN", "yellow"],
  ["10:00:00 UTC [77] LOG:  ready", "LOG", "white"],
  ["E/Cart( 1270): boom", "E", "red"],
  ["2025-03-04T10:00:00.000+0000 D2 STORAGE  [conn1] x", "D2", "green"],
  ["7:M 04 Mar 2025 10:00:00.123 # failed", "#", "yellow"],
  ["<11>Mar  4 10:00:00 web1 app: gone", "11", "red"],
  ["%LINK-3-UPDOWN: down", "3", "red"],
  ['{"PRIORITY":"4","MESSAGE":"x"}', "4", "yellow"],
  ['{"@l":"Information"}', "Information", "white"],
  ['{"level":55}', "55", "red"],
  ['{"log":"10:00:00\\tERROR\\tboom"}', "ERROR", "red"],
  ["the bound is INF, which is FINE", "INF", ""],
  ["Login: user=<info>", "info", ""],
  ["1741082400.123 up", "1741082400.123", "blue"],
  ['{"ts":1741082400123}', "1741082400123", "blue"],
  ["size 1741082400", "1741082400", "cyan"],
])("in %s, %s is coloured %j", (line, word, style) => {
  const shown = cells(createHighlighter().highlight(line)).slice(line.indexOf(word)).slice(0, word.length);
  expect([...new Set(shown.map(([, each]) => each))]).toEqual([style]);
});

test.each([
  "E20250304 10:00:00",
  "Mar-04 10:00:00",
  "2025-03-04T092901",
  "2025-03-04-10.00.00.123456",
  "2025.03.04-10.00.00:413",
])("%s is coloured as a date", (stamp) => {
  expect(paint(stamp, { enable: ["dates"] }).replace(/<[^>]*>|^E| /g, "")).toBe("");
});
