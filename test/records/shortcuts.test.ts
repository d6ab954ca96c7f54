import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { Column } from "../../src/kernel/index.js";
import { Needs } from "../../src/records/needs.js";
import { RecordReader } from "../../src/records/record-reader.js";

afterEach(() => vi.unstubAllEnvs());

/** All that the reader knows of the lines. */
function read(log, shortcuts) {
  vi.stubEnv("TSPIN_SHORTCUTS", shortcuts);
  const known = [];
  const reader = new RecordReader({ needs: Needs.Times, modifiedAt: () => Date.UTC(2025, 5) }, (lines) => {
    const { table, links, records, closes, levels, filterLevels, times, stampTimes } = lines;
    for (let line = 0; line < lines.count; line++) {
      const ofRecord = [links, records, closes, levels, filterLevels, times, stampTimes].map((column) => column[line]);
      const row = table.rows.subarray(line * Column.Count, (line + 1) * Column.Count);
      known.push(`${ofRecord} ${row} ${table.composites.get(line)?.text.toString("latin1")}`);
    }
  });
  reader.push(Buffer.from(log, "latin1"));
  reader.release();
  return known;
}

const STAMPS = [
  "2025-03-04 10:00:00,123",
  "2025-03-04 10:00:07.5",
  "2025-03-04T10:00:00Z",
  "2025-03-04T10:00:00.123456789Z",
  "[2025-03-04 10:00:00]",
  "[2025-03-04T10:00:00+01:00]",
  "04/03/25 10:00:00",
  "2025-02-30 10:00:00",
  "2025-03-04",
  "10:00:00",
];
const BEFORE_LEVEL = [
  " ",
  "  ",
  " [",
  " | ",
  " [main] ",
  " [exec-1] [",
  " [a b] ",
  " [E] ",
  " [panic] ",
  " web1 ",
  ":",
];
const LEVELS = ["INFO", "ERROR", "WARN", "FATAL", "LOG", "ALERT", "NOTE", "CRITICAL", "DETAIL", "info", "Error", "E"];
const AFTER_LEVEL = [" ", " ", "] ", "]: ", "  ", ": ", "=", ".log ", " |"];
const MESSAGES = [
  "paid",
  "level=error",
  '{"level":"fatal","msg":"x"}',
  'msg="2025-03-04 10:00:00 ERROR x"',
  "app[12]: failed",
  "java.io.IOException: no route",
  '"GET /a HTTP/1.1" 502 5',
  "stdout F x",
  "CEF:0|a|b|1|2|c|9|",
  "2025 x",
  "CST",
  "panic: x",
  "a\rERROR b",
  "x\n\tat a.B.c(B.java:1)",
  "x\nno stamp",
  "",
];

test("a line with a known head is read as the reader would read it", () => {
  const some = (values) => fc.subarray(values, { minLength: 1, maxLength: 2 });
  const logs = fc
    .tuple(some(STAMPS), some(BEFORE_LEVEL), some(LEVELS), some(AFTER_LEVEL))
    .chain((parts) =>
      fc.array(fc.tuple(...[...parts, MESSAGES].map((each) => fc.constantFrom(...each))), { size: "medium" }),
    )
    .map((lines) => lines.map((parts) => `${parts.join("")}\n`).join(""));
  fc.assert(fc.property(logs, (log) => void expect(read(log, "on")).toEqual(read(log, "off"))));
});

const CELLS = [
  ...["", "a", "a b", " a", "a ", "caf\xe9", "a\\b", 'a"b', "a\x01", "true", "-", "error", "2025-03-04"],
  ...[
    "0",
    "7",
    "-7",
    "007",
    "1.5",
    "1.250",
    "1 250",
    "1'250",
    "1.5e+3",
    "12e5",
    "1.",
    "10.0.0.1",
    "1.2.3",
    "9".repeat(50),
  ],
  ...['""', '"a"', '"a""b"', '"a,b;c"', '"1,5"', '"1,250"', '"7"', '" a "', '"a\nb"', '"a"b', '"open', ' "a"'],
];

test("a plain row becomes the object that any row would", () => {
  const row = fc.array(fc.constantFrom(...CELLS), { minLength: 2, maxLength: 4 });
  const choices = [fc.constantFrom(",", ";", "\t"), fc.constantFrom("\n", "\r\n"), fc.constantFrom("5", '"5,5"')];
  const property = fc.property(fc.array(row, { size: "medium" }), ...choices, (rows, delimiter, end, number) => {
    const head = [["time", "level", "message", "size", "note"], ...Array(200).fill(["info", "paid", number, "x"])];
    const all = [...head, ...rows.map((cells) => ["warn", ...cells])];
    const log = all.map((cells, i) => [...(i > 0 ? ["2025-03-04T10:00:00Z"] : []), ...cells].join(delimiter) + end);
    const known = read(log.join(""), "on");
    expect(known[1]).toContain('"message":"paid"');
    expect(known).toEqual(read(log.join(""), "off"));
  });
  fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) });
});
