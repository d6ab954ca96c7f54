import fc from "fast-check";
import { expect, test } from "vitest";
import { ExportSplitter } from "../../src/records/exports/export-splitter.js";
import { cut, cutSizes, logBytes } from "../helpers/arbitrary.js";
import { run, start } from "../helpers/command.js";
import { file } from "../helpers/files.js";
import { stamp } from "../helpers/pipeline.js";

function split(text, sizes = [1e9]) {
  const warnings = [];
  const splitter = new ExportSplitter(undefined, (message) => warnings.push(message));
  const pieces = cut(Buffer.from(text), sizes).map((piece) => Buffer.from(splitter.push(piece)));
  const bytes = Buffer.concat([...pieces, splitter.end()]);
  return { bytes, text: bytes.toString(), warnings, hasSplit: splitter.hasSplit };
}

const parseLines = (text) => text.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [];
const record = (second, level) => ({ time: stamp(second), level, msg: `${level} ${second}` });
const RECORDS = [record(3, "info"), record(2, "error"), record(1, "warn")];
const WRAPPERS = {
  bare: (records) => records,
  pages: (records) => [records.slice(0, 1), records.slice(1)],
  wrapped: (events) => ({ events, nextToken: "f/1" }),
  "in a response": (hits) => ({ status: 200, message: "ok", columns: [{ name: "a" }], tags: ["x"], data: { hits } }),
  grouped: (records) => ({ streams: records.map((each) => ({ name: "s", lines: [each] })) }),
};
const LAYOUTS = [
  (value) => JSON.stringify(value),
  (value) => `${JSON.stringify(value, null, 2)}\n`,
  (value) => JSON.stringify(value, null, "\t").replaceAll("\n", "\r\n"),
  (value) =>
    JSON.stringify(value, null, 1)
      .replaceAll(/\n +/g, "\n")
      .replaceAll(/\n(?=[^"{}[\]])/g, ""),
];

test("an export gives the records of the same log written plainly, in any wrapper and layout, cut anywhere", () => {
  const records = fc.array(fc.jsonValue({ maxDepth: 3 }), { minLength: 1 });
  const forms = [fc.constantFrom(...Object.values(WRAPPERS)), fc.constantFrom(...LAYOUTS)];
  fc.assert(
    fc.property(records, ...forms, cutSizes, (extras, wrap, layOut, sizes) => {
      const log = JSON.parse(JSON.stringify(extras.map((extra, i) => ({ ...record(i, "info"), extra }))));
      const { text, warnings } = split(layOut(wrap(log)).repeat(2), sizes);
      expect([
        text
          .split("\n")
          .slice(0, -1)
          .map((line) => JSON.parse(line))
          .map(({ time, level, msg, extra }) => ({ time, level, msg, extra })),
        warnings,
      ]).toEqual([[...log, ...log], []]);
    }),
  );
});

test("any bytes are split the same however they are cut, and what is not split stays as it is", () => {
  const piece = fc.constantFrom(...'[]{},:"\\\n ', '{"level":"error"', '"a":', "[{", "}]", "}{", "1", "x", "\r\n");
  const almostJson = fc.array(piece, { maxLength: 40, size: "max" }).map((pieces) => Buffer.from(pieces.join("")));
  fc.assert(
    fc.property(fc.oneof({ arbitrary: almostJson, weight: 4 }, logBytes), cutSizes, (log, sizes) => {
      const whole = split(log);
      expect(split(log, sizes)).toEqual(whole);
      if (!whole.hasSplit) expect(whole.bytes).toEqual(log);
    }),
    { numRuns: 10 * (fc.readConfigureGlobal().numRuns ?? 100) },
  );
});

test("an export that is cut off anywhere keeps its whole records and the log after it, with a warning", () => {
  const whole = JSON.stringify({ events: RECORDS });
  for (let end = whole.indexOf("}") + 1; end < whole.length; end++) {
    const { text, warnings } = split(`${whole.slice(0, end)}\nERROR crashed\n`);
    const count = whole.slice(0, end).split("}").length - 1;
    expect(parseLines(text.split("\n").slice(0, count).join("\n"))).toEqual(RECORDS.slice(0, count));
    expect([text.endsWith("\nERROR crashed\n"), warnings.length]).toEqual([true, 1]);
  }
});

test.each([
  '{"level":"error","errors":[{"time":"2025-03-04T10:00:00Z","level":"info","msg":"a"}]}',
  '{"errors":[{"time":"2025-03-04T10:00:00Z","msg":"a"}],"level":"error"}',
  '{"status":"error","errors":[{"message":"a"}]}',
  '{"msg":"done","steps":[{"time":"2025-03-04T10:00:00Z"}]}',
  '{"timestamp":"2025-03-04T10:00:00Z","name":"span","events":[{"timestamp":"2025-03-04T10:00:00Z"}]}',
  '{"name":"a","items":[{"id":1}]}',
  'ERROR got this:\n[\n  {\n    "id": 1\n  }\n]',
  '{"a":1} {thread} [INFO] [{x}]',
  '["a","b c d"]\n{"days":["2025-03-04 10:00:00","Tue Mar 4 10:00:00 2025"]}',
  "[1,2]\n[]\n{}\n[INFO] a",
])("%s is no export", (line) => {
  expect(split(`${line}\n`).text).toBe(`${line}\n`);
});

test.each(["", " ", ","])("objects that run together with %j between them are parted", (separator) => {
  const lines = RECORDS.map((each) => JSON.stringify(each));
  expect(split(`${lines[0]}\n${lines.join(separator)}\n`).text).toBe(`${lines[0]}\n${lines.join("\n")}\n`);
});

test("an export after a line of text is split, and so is one far longer than is held", () => {
  const log = Array.from({ length: 9000 }, (_, i) => record(i, "info"));
  const { text } = split(`Fetching logs\n${JSON.stringify({ logs: log, more: [record(0, "error")] })}`, [65_536]);
  expect(parseLines(text.replace("Fetching logs\n", ""))).toEqual([...log, record(0, "error")]);
});

test("OTLP's records get plain fields, with those of their resource and scope", () => {
  const pair = (key, value) => ({ key, value });
  const resource = { attributes: [pair("service.name", { stringValue: "cart" }), pair("n", { boolValue: true })] };
  const attributes = [pair("n", { intValue: "7" }), pair("ids", { arrayValue: { values: [{ doubleValue: 0.5 }] } })];
  const error = { timeUnixNano: "1741082400000000000", severityNumber: 17, body: { stringValue: "boom" }, attributes };
  const info = { observedTimeUnixNano: "1741082401000000000", severityText: "INFO", traceId: "" };
  const resourceLogs = [
    { resource, scopeLogs: [{ scope: { name: "db" }, logRecords: [error] }] },
    { scopeLogs: [{ logRecords: [info] }] },
  ];
  const input = JSON.stringify({ resourceLogs });
  expect(parseLines(split(input, [7]).text)).toEqual([
    {
      ...error,
      body: "boom",
      attributes: undefined,
      n: 7,
      ids: [0.5],
      "otel.scope.name": "db",
      "service.name": "cart",
      "resource.n": true,
    },
    { observedTimeUnixNano: info.observedTimeUnixNano, severityText: "INFO", timeUnixNano: info.observedTimeUnixNano },
  ]);
  expect(run(["--pretty", "--level", "error", "--where", "service.name=cart"], { input }).text).toMatch(
    /^.*ERROR +boom.*\n$/,
  );
});

test.each([
  [[`${stamp(1)} INFO a b`, `${stamp(2)} ERROR c d\n`], `${stamp(1)} INFO a b\n${stamp(2)} ERROR c d\n`],
  [
    { status: "success", data: { result: [{ stream: { app: "a" }, values: [["1741082400000000000", "ERROR x"]] }] } },
    '{"timestamp":"1741082400000000000","log":"ERROR x","app":"a","export_status":"success"}\n',
  ],
  [
    {
      results: [
        [
          { field: "@timestamp", value: stamp(1) },
          { field: "@message", value: "ERROR x" },
        ],
      ],
      status: "Complete",
    },
    `{"@timestamp":"${stamp(1)}","@message":"ERROR x","export_status":"Complete"}\n`,
  ],
  [
    {
      result: [
        {
          stream: { level: "error" },
          values: [
            ["1741082400000000000", "x"],
            ["1741082401000000000", "y"],
          ],
        },
      ],
    },
    '{"timestamp":"1741082400000000000","log":"x","level":"error"}\n{"timestamp":"1741082401000000000","log":"y","level":"error"}\n',
  ],
  [
    {
      tables: [
        {
          columns: [{ name: "TimeGenerated" }, { name: "Level" }],
          rows: [
            [stamp(1), "Error"],
            [stamp(2), null],
          ],
        },
        { columns: [{ name: "Message" }], rows: [['a, "b" ]']] },
      ],
    },
    `{"TimeGenerated":"${stamp(1)}","Level":"Error"}\n{"TimeGenerated":"${stamp(2)}"}\n{"Message":"a, \\"b\\" ]"}\n`,
  ],
  [
    { preview: false, fields: ["_time", "n"], rows: [[stamp(1), 5]] },
    `{"_time":"${stamp(1)}","n":5,"preview":false}\n`,
  ],
])("the records of %j are not objects, and are read all the same", (document, lines) => {
  for (const layOut of LAYOUTS.slice(0, 3)) expect(split(layOut(document), [5]).text).toBe(lines);
});

test("a record that is in a box is taken out, with its numbers as they were", () => {
  const fields = `"@timestamp":"${stamp(1)}","level":"error","span":12345678901234567890`;
  expect(split(`{"hits":{"hits":[{"_id":"1","_source":{${fields}},"sort":[1]}]}}`).text).toBe(
    `{"_id":"1",${fields},"sort":[1]}\n`,
  );
});

test("a box that has each value in an array gives plain values", () => {
  const hit = { _id: "1", fields: { "@timestamp": [stamp(1)], level: ["error"], message: ['["a"]'], tags: [1, 2] } };
  for (const layOut of LAYOUTS.slice(0, 3))
    expect(parseLines(split(layOut({ hits: { hits: [hit] } })).text)).toEqual([
      { _id: "1", "@timestamp": stamp(1), level: "error", message: '["a"]', tags: [1, 2] },
    ]);
});

test("a wrapper's own fields go into its records, and take no role of theirs", () => {
  const wrapper = { time: stamp(9), results: RECORDS, group: "shop", nextToken: "f/1" };
  const own = { export_time: stamp(9), group: "shop" };
  expect(parseLines(split(JSON.stringify(wrapper)).text)).toEqual([
    { ...RECORDS[0], ...own },
    { ...RECORDS[1], ...own },
    { ...RECORDS[2], ...own, nextToken: "f/1" },
  ]);
  const logs = Array(2000).fill(RECORDS[1]);
  expect(parseLines(split(JSON.stringify({ level: "info", logs })).text)).toEqual(
    logs.map((each) => ({ ...each, export_level: "info" })),
  );
});

test.each([
  '{"req":"r1","user":"ann","errors":[{"message":"declined"}]}',
  '{"req":"r1","errors":[{"message":"declined"}]}\n{"req":"r2"}',
  '{\n "req":"r1",\n "errors":[{"message":"declined"}]\n}\n{\n "req":"r2"\n}',
  '[{"id":1},{"id":2}]\nERROR z',
  '[{"id":1},{"id":"cut\nERROR z',
  `${JSON.stringify(RECORDS)}\n${JSON.stringify({ logs: RECORDS })}`,
  `INFO got\n${JSON.stringify(RECORDS)}`,
  `{"req":"r1"}\n${JSON.stringify({ logs: RECORDS }, null, 1)}`,
])("a line among other lines stays that line: %s", (lines) => {
  expect(split(`${lines}\n`, [3]).text).toBe(`${lines}\n`);
});

test("a batch of a known shape is cut wherever it stands", () => {
  const logEvents = [{ timestamp: 1741082400000, message: "ERROR a" }];
  const batch = JSON.stringify({ logEvents, logGroup: "/aws/shop" });
  const line = JSON.stringify({ ...logEvents[0], logGroup: "/aws/shop" });
  expect(split(`Fetching\n${batch}\n${batch}\n`).text).toBe(`Fetching\n${line}\n${line}\n`);
});

test("an OTLP record's own level, time and body win, and its resource may follow it", () => {
  const pairs = (object) => Object.entries(object).map(([key, stringValue]) => ({ key, value: { stringValue } }));
  const attributes = pairs({ level: "debug", message: "other", time: stamp(50) });
  const logRecords = [
    { timeUnixNano: "1741082400000000000", severityNumber: 17, body: { stringValue: "boom" }, attributes },
  ];
  const resourceLogs = [{ scopeLogs: [{ logRecords }], resource: { attributes: pairs({ "service.name": "cart" }) } }];
  expect(JSON.parse(run(["--json"], { input: JSON.stringify({ resourceLogs }) }).stdout)).toMatchObject({
    ...{ level: "error", time: stamp(0), message: "boom" },
    fields: { "service.name": "cart", "attributes.level": "debug" },
  });
});

test("an export that is cut off ends with the exit code 1", () => {
  const input = JSON.stringify({ events: RECORDS }).slice(0, -20);
  expect(run(["--level", "error"], { input })).toMatchObject({ status: 1, stderr: expect.stringContaining("cut off") });
  const path = file("a.json", JSON.stringify(Array(50_000).fill(RECORDS[1])));
  expect(run(["--level", "error", "--max-count", "1", path])).toMatchObject({ status: 0, stderr: "" });
});

test.each([0, 2])(
  "with an indent of %i, the command filters, sorts and counts records, and else changes nothing",
  (indent) => {
    const input = JSON.stringify({ events: RECORDS }, null, indent);
    const shown = (...flags) => parseLines(run([...flags, file("a.json", input)]).text);
    expect(run([], { input }).text).toBe(input);
    expect(shown("--level", "error")).toEqual([RECORDS[1]]);
    expect(shown("--grep", "warn 1")).toEqual([RECORDS[2]]);
    expect(shown("--assume-zone", "UTC", "--since", "10:00:03")).toEqual([RECORDS[0]]);
    expect(shown("--sort")).toEqual(RECORDS.toReversed());
    expect(JSON.parse(run(["--summary", "--json"], { input }).stdout).records).toBe(3);
  },
);

test("where -n starts in the middle of an indented export, the records after that are read", () => {
  const input = JSON.stringify({ events: RECORDS }, null, 2);
  const flags = ["-n", "14", "--level", "error"];
  expect(run([...flags, file("a.json", input)])).toMatchObject({
    text: split(input).text.match(/.*error.*\n/)[0],
    stderr: "",
  });
  expect(parseLines(run(flags, { input }).text)).toEqual([RECORDS[1]]);
});

test("the records of an array that is still being written are shown as they come", async () => {
  const { child, text } = start(["--level", "warn"]);
  child.stdin.write(`[\n  ${JSON.stringify(RECORDS[1])}`);
  await expect.poll(() => parseLines(text())).toEqual([RECORDS[1]]);
  child.stdin.write(`,\n  ${JSON.stringify(RECORDS[2])}`);
  await expect.poll(() => parseLines(text())).toEqual(RECORDS.slice(1));
});
