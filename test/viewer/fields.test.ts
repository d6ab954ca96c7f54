import { test } from "vitest";
import { run } from "../helpers/command.js";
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

test("o opens the current record, with its numbers as they are written", async () => {
  const viewer = await open();
  await viewer.press(
    ":4\ro",
    ["{", '  "level": 40,', '  "msg": "c",', '  "n": [', "    1.10,", "    {}", "  ]", "}"],
    "Record",
  );
  await viewer.press("o", RAW);
});

test("o opens one of many JSON lines that have no level or time", async () => {
  const viewer = await openViewer({ a: '{"a":1}\n{"a":2}\n' });
  await viewer.press(":2\ro", ["{", '  "a": 2', "}"]);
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
