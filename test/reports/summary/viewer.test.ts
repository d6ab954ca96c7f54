import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../../helpers/command.js";
import { openViewer, recordsLog } from "../../helpers/viewer.js";

const NAMES = ["ann", "bob", "eve", "joe", "kim"];
const LOG = [
  ...NAMES.map((name, i) => `2025-03-04 10:0${i}:00 INFO user ${name} logged in`),
  "2025-03-04 10:20:00 ERROR payment 7 failed",
  "    at pay (a.js:3)",
  "2025-03-04 10:40:00 INFO cache warmed in 3ms",
  "2025-03-04 10:41:00 INFO cache warmed in 9ms",
];
const open = (lines = LOG, options = {}) =>
  openViewer({ "a.log": `${lines.join("\n")}\n` }, undefined, { rows: 12, cols: 80, ...options });

test("P lists the patterns; Enter keeps one with its trace, and Tab and & undo that", async () => {
  const viewer = await open();
  await viewer.press("P", undefined, "3 patterns");
  expect(viewer.body()).toMatch(/1 +ERROR.+payment <\*> failed\n +5 +INFO.+user <\*> logged in\n +2 +INFO.+cache/);
  expect(viewer.body()).toContain("10:00 to 10:04  user");
  await viewer.press("\r", LOG.slice(5, 7), 'only "payment <*> failed"');
  await viewer.press("\tg", LOG, "filters off");
  await viewer.press("Pj\r", LOG.slice(0, 5), 'only "user <*> logged in"');
  await viewer.press("&\r", LOG);
});

test("x hides a pattern, also in lines that come later, and brings it back", async () => {
  const viewer = await open();
  await viewer.press("P", undefined, "3 patterns");
  await viewer.press("jx");
  await viewer.shows(/^x 5 +INFO/m);
  await viewer.press("q", LOG.slice(5), "1 pattern hidden");
  const later = ["2025-03-04 10:50:00 INFO user zoe logged in", "2025-03-04 10:51:00 INFO bye"];
  appendFileSync(viewer.path("a.log"), `${later.join("\n")}\n`);
  await viewer.press("", [...LOG.slice(5), later[1]]);
  await viewer.press("P", undefined, "4 patterns");
  await viewer.press("jxqg", [...LOG, ...later]);
});

test("t shows the timeline with the current line's place, and ] and [ step over what is empty", async () => {
  const viewer = await open(LOG, { rows: 6 });
  viewer.type("t");
  await viewer.shows(/^all +█.*█\nerrors +█\n +▲ 10:00 +10:41$/m);
  viewer.type("]]]]]");
  await viewer.shows(/payment 7 failed\n.*\nall .*\nerrors +█\n +10:00 +▲ 10:20 +10:41\n/);
  await viewer.press("", undefined, "line 6 of 9");
  await viewer.press("[", undefined, "line 5 of 9");
  await viewer.press("g[", undefined, "the start of the timeline");
  await viewer.press("t", LOG.slice(0, 5));
});

test("the timeline follows the filters, and a log with no times is drawn by position", async () => {
  const viewer = await open(Array.from({ length: 400 }, (_, i) => (i === 300 ? "ERROR no" : "INFO yes")));
  viewer.type("t");
  await viewer.shows(/^errors {40,}█\n +▲ 0% +100%$/m);
  viewer.type("1");
  await viewer.shows(/^all +█+\nerrors +█+$/m);
});

test("P counts the lines of context, as --summary does, and Enter shows one that is there only as context", async () => {
  const flags = ["--level", "error", "-C", "1", "a.log"];
  const viewer = await openViewer({ "a.log": `${LOG.join("\n")}\n` }, flags);
  expect(JSON.parse(run(["--summary", "--json", ...flags], { cwd: viewer.path() }).stdout).patterns).toHaveLength(3);
  await viewer.press("P", undefined, "3 patterns");
  await viewer.press("G\r", undefined, /^ only "cache/);
});

test("over many blocks and inputs, the viewer counts what --summary does", async () => {
  const files = { "a.log": recordsLog(9000), "b.log": recordsLog(3000, { from: 500 }) };
  const viewer = await openViewer(files, undefined, { rows: 14 });
  const { patterns } = JSON.parse(run(["--summary", "--json", "a.log", "b.log"], { cwd: viewer.path() }).stdout);
  viewer.type("P");
  const counts = () => [...viewer.body().matchAll(/^ +([\d,]+) /gm)].map(([, n]) => Number(n.replace(",", "")));
  await expect.poll(counts).toEqual(patterns.map(({ count }) => count));
  await viewer.press("G\r", undefined, `${patterns.at(-1).count.toLocaleString("en")} shown`);
});
