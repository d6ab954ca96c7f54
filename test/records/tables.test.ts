import fc from "fast-check";
import { expect, test } from "vitest";
import { createHighlightStream } from "../../src/index.js";
import { cut, cutSizes, logBytes } from "../helpers/arbitrary.js";
import { uncolor } from "../helpers/colors.js";
import { run, start } from "../helpers/command.js";
import { file } from "../helpers/files.js";
import { stamp } from "../helpers/pipeline.js";

async function streamed(log, options, sizes = [1e9]) {
  const stream = createHighlightStream({ assumeZone: "UTC", onWarning() {}, ...options });
  // A stream that has more waiting is not live, so it learns from the whole head.
  stream.cork();
  for (const piece of cut(Buffer.from(log), sizes)) stream.write(piece);
  return uncolor(Buffer.concat(await stream.end().toArray()).toString());
}

const HEADER = "time,level,user,message\n";
const ROWS = [
  `${stamp(3)},info,ann,"no error, all well"\n`,
  `${stamp(2)},error,bob,"boom\n${stamp(9)},info,""x"",y\n  at z"\n`,
  `${stamp(1)},warn,ann,slow\n`,
];
const CSV = HEADER + ROWS.join("");

test("a table gives the records of the same log written plainly, and a filter keeps its header", async () => {
  const message = fc.string({ unit: fc.constantFrom(...'ab é,;\t"\n') }).map((text) => `say ${text} end`);
  const records = fc.array(fc.tuple(fc.constantFrom("info", "error"), fc.nat(999), message), { minLength: 1 });
  const form = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    lineEnd: fc.constantFrom("\n", "\r\n"),
    quotesAll: fc.boolean(),
    title: fc.constantFrom("", "Exported 2025-03-05 08:00:00\n\n", "sep=;\n"),
  });
  await fc.assert(
    fc.asyncProperty(records, form, cutSizes, async (given, { delimiter, lineEnd, quotesAll, title }, sizes) => {
      const quote = (cell) => (quotesAll || /[,;\t"\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
      const write = (...cells) => cells.map(String).map(quote).join(delimiter) + lineEnd;
      const header = write("time", "level", "took", "message");
      const rows = given.map((cells, i) => write(stamp(i), ...cells));
      const table = title + header + rows.join("");
      const keeping = (passes) =>
        rows
          .filter((_, i) => passes(...given[i]))
          .join("")
          .replace(/^(?=.)/s, header);
      expect(await streamed(table, { level: "error" }, sizes)).toBe(keeping((level) => level === "error"));
      expect(await streamed(table, { where: ["took > 500"] }, sizes)).toBe(keeping((_, took) => took > 500));
      const hasAccent = (_, __, text) => text.includes("é");
      expect(await streamed(table, { grep: ["é"] }, sizes)).toBe(keeping(hasAccent));
      expect(await streamed(table, { grep: ["é"], records: true }, sizes)).toBe(keeping(hasAccent));
      const plain = given.map(([level, took, message], i) => JSON.stringify({ time: stamp(i), level, took, message }));
      const pretty = { pretty: true, level: "info" };
      expect(await streamed(table, pretty, sizes)).toContain(await streamed(`${plain.join("\n")}\n`, pretty));
    }),
  );
});

test("any bytes under a header are all shown, and are read the same however they are cut", async () => {
  const piece = fc.constantFrom(",", '"', '""', "\n", "\r\n", "error", "a b", "1", stamp(1), HEADER);
  const body = fc.oneof(
    fc.array(piece, { maxLength: 40, size: "max" }).map((pieces) => pieces.join("")),
    logBytes.map(String),
  );
  const heads = fc.constantFrom(CSV, "#Fields: date time sc-status\n");
  await fc.assert(
    fc.asyncProperty(heads, body, cutSizes, async (head, rest, sizes) => {
      expect(await streamed(head + rest, { exclude: ["never"] }, sizes)).toBe(head + rest);
      expect(await streamed(head + rest, { level: "error" }, sizes)).toBe(
        await streamed(head + rest, { level: "error" }),
      );
    }),
  );
});

test.each([
  [
    "Date and Time;Source;Type;Details",
    "04.03.2025 10:00:00;a;Information;it failed not",
    "04.03.2025 10:00:02;a;Error;disk full",
  ],
  ["Date,Time,Severity,Text", "2025-03-04,10:00:00,INFO,all well", "2025-03-04,10:00:02,ERROR,disk full"],
  [
    "Level,Date and Time,Event ID",
    'Information,2025/03/04 10:00:00 AM,1,"all well"',
    'Error,2025/03/04 10:00:02 AM,2,"disk full"',
  ],
  ["id,created_ts,@message", "1,1741082400000,INFO all well", "2,1741082402000,ERROR disk full"],
  ["Zeit\tStufe\tMeldung", `${stamp(0)}\tINFO\t"GET /" went well`, `${stamp(2)}\tERROR\tdisk full`],
  [
    "receiveTimestamp,severity,textPayload,timestamp",
    `${stamp(9)},INFO,all well,${stamp(0)}`,
    `${stamp(9)},ERROR,disk full,${stamp(2)}`,
  ],
  ["Message,Level,TimeCreated,LevelDisplayName", `all well,2,${stamp(0)},Information`, `disk full,4,${stamp(2)},Error`],
  [
    "TimeGenerated,Level,Details",
    '"3/4/2025, 10:00:00.000 AM",Warning,all well',
    '"3/4/2025, 10:00:02.000 AM",Error,disk full',
  ],
  ["time, level, message", `${stamp(0)}, info, one, two`, `${stamp(2)}, error, disk full`],
])("under %s, the time, the level and the message are found", async (header, first, second) => {
  const table = `${header}\n${first}\n${second}\n`;
  for (const filter of [{ level: "error" }, { since: "2025-03-04 10:00:01" }, { where: ['message ~= "disk full"'] }])
    expect(await streamed(table, filter)).toBe(`${header}\n${second}\n`);
});

test.each([
  "Starting up, please wait\nLoaded config, 3 keys\nReady, at last\n",
  "INFO,app,started\nINFO,app,loaded\nINFO,db,connected\n",
  `${stamp(1)},INFO,a\n${stamp(2)},INFO,b\n`,
  '{"a":"b","c":"d"}\n{"a":1,"c":2}\n',
  "# a comment\nfirst, second\n",
  "app,INFO,started\ndb,INFO,loaded\nweb,WARN,slow\n",
  "ok\tpkg/a\t(cached)\nok\tpkg/b\t(cached)\nok\tpkg/c\t0.1s\n",
  "Loading,please wait\n2025-03-04 10:00:00,123 INFO up\n2025-03-04 10:00:01,123 INFO on\n",
  `Hello, world\n${stamp(1)}, up\n${stamp(2)}, on\n`,
  `${stamp(1)} INFO the report follows\n${CSV}`,
  `${CSV}${ROWS[0].repeat(12)}${`${stamp(5)} INFO and the log goes on\n`.repeat(30)}`,
])("%j is no table", async (log) => {
  expect(await streamed(log, { grep: ["never"] })).toBe("");
});

test.each([
  [",", '"1,250.75"', "1250.75"],
  [";", "1.250,75", "1250.75"],
  [";", "12,5", "12.5"],
  [",", '"2,000"', "2000"],
  [";", "1\u202f250,75", "1250.75"],
  [";", "2.125", "2.125"],
  [";", "1,25E+03", "1250"],
  [",", '"1,2,3"', '"1,2,3"'],
  [";", "10.100.220.170", "10.100.220.170"],
])("between %j, the cell %s is the value %s", async (delimiter, cell, value) => {
  const table = `level${delimiter}took\ninfo${delimiter}${cell}\n`;
  expect(await streamed(table, { where: [`took = ${value}`] })).toBe(table);
});

test("a point parts thousands where other cells have a comma for their point", async () => {
  expect(await streamed("level;took\ninfo;2.000\ninfo;1,5\n", { where: ["took > 10"] })).toBe(
    "level;took\ninfo;2.000\n",
  );
});

test("the order of a table's dates is learnt from its rows", async () => {
  const table = "id,when\n1,03/04/2025 10:00:00\n2,13/04/2025 10:00:00\n";
  expect(await streamed(table, { since: "2025-04-01", until: "2025-04-10" })).toBe("id,when\n1,03/04/2025 10:00:00\n");
});

test("a column that is named for UTC is in UTC", async () => {
  const table = "TimeGenerated [UTC],Level\n2025-03-04 10:00:00,Error\n";
  expect(await streamed(table, { since: "2025-03-04 10:30", assumeZone: "Europe/Berlin" })).toBe(table);
});

test("a header stands only above rows that are kept, or where it passes itself", async () => {
  expect(await streamed(HEADER, { level: "error" })).toBe("");
  expect(await streamed(CSV, { grep: "nothing" })).toBe("");
  expect(await streamed(CSV, { grep: "^time" })).toBe(HEADER);
  expect(await streamed(CSV, { exclude: "^time" })).toBe(ROWS.join(""));
});

test("an error in a line that is no row is not lost", async () => {
  const line = "2025-03-04 10:00:09,123 ERROR export failed\n";
  expect(await streamed(CSV + line, { level: "error" })).toBe(HEADER + ROWS[1] + line);
});

test("a trace that is not quoted stays with its row", async () => {
  const error = `${stamp(1)}\terror\tboom\n\tat a.Pay.run(Pay.java:7)\n`;
  const table = `time\tlevel\tmessage\n${error}`;
  expect(await streamed(`${table}${stamp(2)}\tinfo\tall well\n`, { level: "error" })).toBe(table);
});

test("a row that names groups of columns is not the header", async () => {
  expect(await streamed(`when,,who,what\n${CSV}`, { where: ["user = bob"] })).toBe(HEADER + ROWS[1]);
});

test("under #Fields, times are in UTC, the status gives the level, and the columns may change", async () => {
  const lines = [
    "#Software: IIS\r\n",
    "#Date: 2025-03-04 09:00:00\r\n",
    "#Fields: date time cs-uri-stem cs-username sc-status time-taken\r\n",
    "2025-03-04 10:00:00 /error - 200 500\r\n",
    "2025-03-04 10:00:01 /b ann 503 7\r\n",
    "#Fields: date time sc-status\r\n",
    "2025-03-04\t10:00:02\t500\r\n",
  ];
  const kept = async (options) =>
    (await streamed(lines.join(""), options)).match(/.*\r\n/g).map((line) => lines.indexOf(line));
  expect(await kept({ level: "error" })).toEqual([0, 1, 2, 4, 5, 6]);
  expect(await kept({ where: ["time-taken > 100"] })).toEqual([0, 1, 2, 3]);
  expect(await kept({ since: "2025-03-04 11:00:02", assumeZone: "Europe/Berlin" })).toEqual([5, 6]);
  expect(await streamed(lines.join(""), { time: "utc", assumeZone: "Europe/Berlin" })).toContain("T10:00:01Z /b");
});

test("the command prints a table as it is, sorts it under its header, and counts only its rows", () => {
  const path = file("a.csv", `Exported ${stamp(99)}\n${CSV}`);
  expect(run([], { input: CSV }).text).toBe(CSV);
  expect(run(["--sort", path]).text).toBe(`Exported ${stamp(99)}\n${HEADER}${ROWS.toReversed().join("")}`);
  expect(run(["--exclude", "at z", "-"], { input: CSV }).text).toBe(HEADER + ROWS[0] + ROWS[2]);
  expect(run(["--grep", "slow", "-"], { input: CSV }).text).toBe(HEADER + ROWS[2]);
  expect(JSON.parse(run(["--summary", "--json"], { input: CSV }).stdout).records).toBe(3);
  expect(run(["--json"], { input: CSV }).stdout.match(/.+/g)).toHaveLength(3);
  expect(run(["--quiet", "--level", "fatal", path]).status).toBe(1);
  expect(run(["--quiet", "--grep", "never", path]).status).toBe(1);
  expect(run(["--quiet", "--grep", "slow", path]).status).toBe(0);
  expect(run(["--max-count", "1", "--grep", "ann", path]).text).toBe(HEADER + ROWS[0]);
  expect(run(["--max-count", "1", "--level", "warn", path]).text).toBe(HEADER + ROWS[1]);
  expect(run(["-n", "1", "--where", "user = ann", path]).text).toBe(ROWS[2]);
});

test("rows that come later in a pipe are read under the same header", async () => {
  const { child, text } = start(["--where", "user = ann"]);
  child.stdin.write(HEADER + ROWS[0]);
  await expect.poll(text).toBe(HEADER + ROWS[0]);
  child.stdin.write(ROWS[1] + ROWS[2]);
  await expect.poll(text).toBe(HEADER + ROWS[0] + ROWS[2]);
});
