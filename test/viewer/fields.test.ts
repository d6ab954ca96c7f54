import { expect, test } from "vitest";
import { run } from "../helpers/command.js";
import { numbered } from "../helpers/files.js";
import { openViewer } from "../helpers/viewer.js";

const RAW = [
  '{"level":30,"msg":"a","status":200}',
  '{"level":50,"msg":"b","status":502,"stack":"x\\ny"}',
  "plain text",
  '{"level":40,"msg":"c","n":[1.10,{}]}',
];
const PRETTY = [
  "INFO  a  status=200",
  "ERROR b  status=502",
  "  stack:",
  "    x",
  "    y",
  "plain text",
  "WARN  c  n=[1.10,{}]",
];
const open = (args = [], rows = 12) => openViewer({ a: `${RAW.join("\n")}\n` }, [...args, "a"], { rows });

test("p shows records pretty, and raw again", async () => {
  const viewer = await open();
  await viewer.press("p", PRETTY);
  await viewer.press("p", RAW);
});

test("p stays on the current record", async () => {
  const viewer = await open([], 3);
  await viewer.press("j", RAW.slice(1, 3));
  await viewer.press("p", PRETTY.slice(1, 3));
  await viewer.press("jj", PRETTY.slice(3, 5));
  await viewer.press("p", RAW.slice(1, 3));
});

test("the flags only set how it starts", async () => {
  const viewer = await open(["--pretty", "--hide", "stack", "--where", "status>500", "--time", "utc"]);
  await viewer.press("", ["ERROR b  status=502 …", "plain text"], "=status>500");
  await viewer.press("p=\r", RAW);
});

test("o shows how the record was read, and its text with its numbers as they are written", async () => {
  const viewer = await open([], 20);
  const reading = ["time     none", "level    warn", "message  c", "fields", "  n", "    [0]  1.10", "    [1]  {}"];
  const text = ["{", '  "level": 40,', '  "msg": "c",', '  "n": [', "    1.10,", "    {}", "  ]", "}"];
  await viewer.press(":4\ro", [...reading, "", ...text], "Record");
  await viewer.press("o", RAW);
});

test("o decodes escapes and the JSON in a string, inside an envelope too", async () => {
  const record = { level: "error", msg: "a\nb", body: '{"who":"Zo\\u00eb","ids":[1,2]}', bell: "\x07" };
  const files = { a: "one\n", b: `2025-03-04T10:00:00.123456789Z stderr F ${JSON.stringify(record)}\n` };
  const viewer = await openViewer(files, ["a", "b"], { rows: 12, env: { TZ: "Europe/Berlin" } });
  await viewer.press("Go", [
    "input    b",
    "time     2025-03-04T10:00:00.123Z (2025-03-04 11:00:00 local)",
    "level    error",
    "source   stderr",
    "message  a",
    "         b",
    "fields",
    "  body",
    "    who  Zoë",
    "    ids  [1,2]",
    "  bell   ^G",
  ]);
});

test("o opens a whole event from any of its lines, and says what a line of plain output inherits", async () => {
  const head = "2025-03-04 10:00:00 ERROR lost";
  const log = `${head}\n  at a\n2025-03-04 10:00:01 INFO build\n${numbered(1, 30)}`;
  const viewer = await openViewer({ a: log }, ["a"], { rows: 8, env: { TZ: "UTC" } });
  await viewer.press(":2\ro", ["time     2025-03-04T10:00:00Z", "level    error", "message  lost", "", head, "  at a"]);
  await viewer.press("qGo", [
    "time     2025-03-04T10:00:01Z, from a line above",
    "level    none; filters take info from a line above",
    "message  line 30",
    "",
    "line 30",
  ]);
});

test("o opens one of many JSON lines that have no level or time", async () => {
  const viewer = await openViewer({ a: '{"a":1}\n{"a":2}\n' }, ["a"], { rows: 10 });
  await viewer.press(":2\ro", ["time   none", "level  none", "fields", "  a    2", "", "{", '  "a": 2', "}"]);
});

test("queries add up and are cleared, and a fault or a missing field is named", async () => {
  const viewer = await open();
  await viewer.press("=level >= warn\r", RAW.slice(1), "3 shown, 1 hidden");
  await viewer.press("=exists(n)\r", RAW.slice(3), "=level >= warn, =exists(n)");
  await viewer.press("=\r", RAW);
  await viewer.press("=status >\r", RAW, "column 9: expected a value");
  await viewer.press("=stauts=1\r", undefined, /"stauts".*"status"/);
});

test("a query keeps as much of a large log as --print does", async () => {
  const line = (i) => `{"level":30,"msg":"job","n":${i}}\n${"    at step\n".repeat(i % 4)}`;
  const viewer = await openViewer({ a: Array.from({ length: 20_000 }, (_, i) => line(i)).join("") });
  const count = run(["-p", "--where", "n~=77", viewer.path("a")]).text.split("\n").length - 1;
  await viewer.press("=n~=77\r", undefined, `${count.toLocaleString("en")} shown`);
});

test("a theme's keys count for the filters and for p", async () => {
  const files = {
    a: '{"sv":"info","t1":"a"}\n{"sv":"error","t1":"b"}\n',
    "t.toml": '[fields]\nlevel = "sv"\nmessage = "t1"',
  };
  const viewer = await openViewer(files, ["--theme", "t.toml", "a"]);
  await viewer.press("1p", ["ERROR b"]);
});

test("a doubt about dates is said once times count, in o, and in full at the end", async () => {
  const viewer = await openViewer({ a: "03/04/2025 10:00:00 INFO a\n" });
  await viewer.press("T", undefined, "the order of day and month in its dates is unclear");
  await viewer.press("o");
  await expect.poll(viewer.body).toMatch(/^time .*\ndoubt +the order of day and month/);
  viewer.type("qq");
  await viewer.exited;
  expect(viewer.screen().replaceAll("\n", "")).toContain("--date-order settles it");
});

test("a regex of --parse that matches nothing is named", async () => {
  const viewer = await openViewer({ a: "one\n" }, ["--parse", "^(?<level>zz)", "a"]);
  await viewer.press("", "one", "--parse: no line matched ^(?<level>zz)");
});
