import { appendFileSync } from "node:fs";
import { expect, it } from "vitest";
import { createValueFilter, readValueFilter } from "../../src/viewer/value-filters.js";
import { run } from "../helpers/command.js";
import { processed } from "../helpers/fields.js";
import { KEYS, openViewer } from "../helpers/viewer.js";

const LINES = ["level=info user=ann", "level=error user=bob", "level=info user=ann", "level=warn job=7"];
const LOG = `${LINES.join("\n")}\n`;
const FIELDS = [
  "  field  records  values  commonest",
  "  level     100%       3  info 50.0%   error 25.0%   warn 25.0%",
  "  user     75.0%       2  ann 66.7%   bob 33.3%",
  "  job      25.0%       1  always 7",
];
const withoutBars = (viewer) => () => viewer.body().replace(/[ ▁-█]+/g, " ");

it("lists the fields, then one's values, and Enter keeps a value", async () => {
  const viewer = await openViewer({ a: LOG });
  await viewer.press("C", FIELDS, "3 fields in 4 records");
  await viewer.press("j\r", undefined, /2 values {2}1 record without/);
  expect(withoutBars(viewer)()).toBe(" count share errors when user\n 2 50.0% 0 ann\n 1 25.0% 1 bob");
  await viewer.press("j\r", [LINES[1]], "=user = bob");
  await viewer.press("C", undefined, "2 fields in 1 record");
  // The other values are still listed, and one of them takes the place of the first.
  await viewer.press("j\r", undefined, "2 values");
  await viewer.press("\r", [LINES[0], LINES[2]], "=user = ann");
  await viewer.press("UU", LINES);
});

it("x hides a value and brings it back, and records without the field stay", async () => {
  const viewer = await openViewer({ a: LOG });
  await viewer.press("C", FIELDS);
  await viewer.press("j\r", undefined, "2 values");
  viewer.type("x");
  await expect.poll(withoutBars(viewer)).toContain("\nx 2 50.0% 0 ann\n 1 25.0% 1 bob");
  await viewer.press(KEYS.escape, undefined, "3 fields in 2 records");
  await viewer.press("q", [LINES[1], LINES[3]], "=not user = ann");
  await viewer.press("C", undefined, "3 fields in 2 records");
  await viewer.press("j\r", undefined, "2 values");
  await viewer.press("xC", LINES);
});

it("counts what the command does, over many blocks, and goes on as the log grows", async () => {
  const line = (i) => `10.0.0.${i % 7} - - [04/Mar/2025:10:00:00 +0000] "GET /p${(i * i) % 11} HTTP/1.1" 200 ${i}\n`;
  const log = Array.from({ length: 12_000 }, (_, i) => line(i)).join("");
  const viewer = await openViewer({ a: log }, ["-f", "--where", "ip != 10.0.0.3", "a"], { rows: 9 });
  const { records, groups } = JSON.parse(
    run(["--json", "--count-by", "path", "--where", "ip != 10.0.0.3", viewer.path("a")]).stdout,
  );
  await viewer.press("C", undefined, `in ${records.toLocaleString("en")} records  Enter`);
  await viewer.press("jjj\r", undefined, /^ 6 values {2}Enter/);
  const listed = [...viewer.body().matchAll(/^ +([\d,]+) .* (\/p\d+)$/gm)].map(([, count, path]) => [path, count]);
  expect(listed).toEqual(groups.map(({ values, count }) => [values.path, count.toLocaleString("en")]));
  appendFileSync(viewer.path("a"), line(1).replace("/p1", "/new"));
  await expect.poll(viewer.body).toContain("/new");
});

it("knows each input by the name that the command gives it", async () => {
  const viewer = await openViewer({ a: "x=1 y=1\n", b: "x=2 y=1\nx=3 y=1\n" }, ["--no-label", "a", "b"]);
  await viewer.press("C", undefined, "3 fields in 3 records");
  await viewer.press("G\r", undefined, "2 values");
  await viewer.press("\r", ["x=2 y=1", "x=3 y=1"], "=input = b");
  const lone = await openViewer({ a: "one\n" }, ["--where", "input = a", "a"]);
  await lone.press("", ["one"]);
});

it("says so where a log has no fields", async () => {
  const viewer = await openViewer({ a: "just words\n" });
  await viewer.press("C", ["No record has fields. --parse names the parts of a line."]);
  await viewer.press("\rq", ["just words"]);
});

it.each([
  ["a b", 'say "hi" and (go)'],
  ["not", "or"],
  [".dot", ""],
  ["message", "two\nlines \x1b[31m"],
  ["time", "2025-03-04T10:00:00Z"],
  ["k=v", "x) or (exists(other)"],
])("the filter for %j = %j keeps that record alone, and is known again", (name, value) => {
  const [wanted, other] = [value, "else"].map((each) => `${JSON.stringify({ [name]: each, other: 1 })}\n`);
  for (const drops of [false, true]) {
    const entry = createValueFilter(name, { value, drops });
    expect(processed(wanted + other, { where: [entry.typed] })).toBe(drops ? other : wanted);
    expect(readValueFilter(name, entry)).toEqual({ value, drops });
  }
});
