import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createHighlightStream } from "../../src/index.js";
import { MAX_SOURCES } from "../../src/records/record-joiner.js";
import { cut, cutSizes, logBytesWithEscapes } from "../helpers/arbitrary.js";
import { readRecords, streamed } from "../helpers/records.js";

const caseLines = ["levels", "times", "records"].flatMap((name) =>
  readFileSync(new URL(`${name}.txt`, import.meta.url), "utf8")
    .split("\n")
    .map((line) => line.replace(/^(?:[-+]|.*?\t)/, "")),
);
const wholeLine = fc.constantFrom(...caseLines).map((line) => Buffer.from(`${line}\n`));
/** Lines of every known shape, pieces of them, and noise. */
const logs = fc
  .array(
    fc.oneof(
      { arbitrary: wholeLine, weight: 6 },
      {
        arbitrary: fc.tuple(wholeLine, fc.nat(80), fc.nat(80)).map(([line, a, b]) => line.subarray(a % 30, b)),
        weight: 3,
      },
      logBytesWithEscapes,
    ),
    { maxLength: 30 },
  )
  .map((pieces) => Buffer.concat(pieces));

test("any cutting into reads gives the same records, which hold every byte", () => {
  fc.assert(
    fc.property(logs, cutSizes, (log, sizes) => {
      const whole = readRecords([log]);
      expect(whole.map(({ text }) => text).join("")).toBe(log.toString("latin1"));
      expect(readRecords(cut(log, sizes))).toEqual(whole);
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});

test("any cutting into reads gives the same output, under any filter and format", async () => {
  const options = fc.record(
    {
      level: fc.constantFrom("info", "error"),
      grep: fc.constantFrom("a", "10:", "bo+m"),
      exclude: fc.constantFrom("x", "INFO"),
      records: fc.boolean(),
      since: fc.constant("2025-03-04T10:00:00Z"),
      beforeContext: fc.nat(3),
      afterContext: fc.nat(2),
      time: fc.constantFrom("utc", "short"),
    },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(logs, cutSizes, options, async (log, sizes, given) => {
      const all = { ...given, onWarning: () => {} };
      expect(await streamed(cut(log, sizes), all)).toBe(await streamed(log, all));
    }),
  );
});

test.each(["Europe/Berlin", "America/New_York", "Australia/Lord_Howe", "Asia/Kolkata"])(
  "a time that is written in %s is read back, across summer time and New Year",
  (zone) => {
    const format = new Intl.DateTimeFormat("sv-SE", { timeZone: zone, dateStyle: "short", timeStyle: "medium" });
    const turns = [
      "2024-03-10T07",
      "2024-03-31T01",
      "2024-04-06T15",
      "2024-10-05T15",
      "2024-10-27T01",
      "2024-11-03T06",
      "2024-12-31T20",
    ];
    const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
    const shapes = [(iso) => iso, (iso) => `${months[iso.slice(5, 7) - 1]} ${iso.slice(8)} web1 app[1]:`];
    const steps = fc.array(fc.integer({ min: 0, max: 20 * 60 }), { minLength: 60, maxLength: 60 });
    fc.assert(
      fc.property(fc.constantFrom(...turns), steps, fc.constantFrom(...shapes), (turn, seconds, shape) => {
        let time = Date.parse(`${turn}:00:00Z`) - 2 * 3600_000;
        const times = seconds.map((step) => (time += 1000 * step));
        const lines = times.map((each) => `${shape(format.format(each))} INFO x\n`);
        expect(readRecords(lines, { zone, modifiedAt: time }).map((line) => line.time)).toEqual(times);
      }),
      { numRuns: 60 },
    );
  },
);

test("a lone CR ends a line only in a log with no LF, and a progress bar has its highest level", () => {
  expect(readRecords(["ERROR a\rINFO b\r"]).map(({ level }) => level)).toEqual(["error", "info"]);
  expect(readRecords(["INFO 1%\rERROR a\rINFO 2%\nINFO b\r\n"]).map(({ level }) => level)).toEqual(["error", "info"]);
});

test("past the sources that are remembered, a line opens a record of its own and is not lost", () => {
  const others = (count) => Array.from({ length: count }, (_, i) => `app${i} | INFO x\n`).join("");
  const levelAfter = (count) => readRecords(["api | ERROR a\n", others(count), "api |   at f\n"]).at(-1);
  expect(levelAfter(MAX_SOURCES)).toMatchObject({ level: "error", record: 1 });
  expect(levelAfter(2 * MAX_SOURCES)).toMatchObject({ level: "none", text: "api |   at f\n" });
});

test("an object that is too long, or never closed, is read line by line", () => {
  for (const log of [`{\n${'  "a": 1,\n'.repeat(5000)}}\n`, '{\n  "level": "error"\n']) {
    expect(
      readRecords([log])
        .map(({ text }) => text)
        .join(""),
    ).toBe(log);
  }
});

test.each([
  [{ pretty: true }, '{"level":60,"msg":"db gone"}', "db gone"],
  [{ level: "error" }, "ERROR db gone", "db gone"],
  [{ grep: "gone" }, "db,is,gone", "gone"],
  [{ time: "utc" }, "starting up", "starting up"],
])("with %j, the stream gives its first line at once", (options, line, shown) => {
  const stream = createHighlightStream(options);
  stream.write(`${line}\n`);
  expect(String(stream.read())).toContain(shown);
  stream.destroy();
});

test("a line that a filter would hide waits for the frame that may make it an error", () => {
  const stream = createHighlightStream({ level: "error" });
  stream.write("Instance of 'Fault'\n");
  stream.write("#0      main (a.dart:3:9)\n");
  expect(String(stream.read())).toContain("Fault");
  stream.destroy();
});
