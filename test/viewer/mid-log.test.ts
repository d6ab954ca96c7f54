import { execFileSync } from "node:child_process";
import { closeSync, openSync, readFileSync, utimesSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { Level } from "../../src/kernel/index.js";
import { Needs } from "../../src/records/needs.js";
import { BlockFilter } from "../../src/viewer/scan/block-filter.js";
import { LineReader } from "../../src/viewer/scan/line-reader.js";
import { blockOf } from "../../src/viewer/scan/query.js";
import { RecordWindow } from "../../src/viewer/scan/record-window.js";
import { Records } from "../../src/viewer/scan/records.js";
import { Store } from "../../src/viewer/store/store.js";
import { run } from "../helpers/command.js";
import { ENVELOPES } from "../helpers/envelopes.js";
import { file, folder } from "../helpers/files.js";
import { CRASHES, writeLines } from "../helpers/logs.js";
import { openViewer } from "../helpers/viewer.js";

const many = (write) => Array.from({ length: 250 }, (_, i) => write(i));
/** Each is longer than the margin that is read first. */
const LONG_TAILS = {
  frames: many((i) => `\tat com.shop.Cart.step${i}(Cart.java:${i})`),
  output: many((i) => `compiling the module with the number ${i}`),
  objects: many((i) => `{"row":${i},"name":"one of the rows"}`),
  levels: many((i) => `INFO: the child process says ${i}`),
  dates: many((i) => `  and created > '2024-01-0${1 + (i % 9)} 10:00:00'`),
  rows: many((i) => `2019-01-0${1 + (i % 9)} 10:00:00 | a row of a result`),
};
const ROUTINE = { level: "info", message: "job done" };
/** It fills the head that habits are learnt from, so that nothing there foretells the tails. */
const HEAD = Array(70).fill({ level: "info", message: "job done ".repeat(110) });

function writeLog(format, wrap) {
  const errors = Object.values(LONG_TAILS).map((below) => ({ level: "error", message: "no answer", below }));
  const crash = { level: "info", message: "job done", below: [...CRASHES.go, ...LONG_TAILS.output] };
  const records = [...HEAD, ...[...errors, crash].flatMap((record) => [ROUTINE, ROUTINE, record])];
  return writeLines(format, records)
    .map(({ text, time }) => `${wrap(text, time)}\n`)
    .join("");
}

function recordsOf(text) {
  const fd = openSync(file("a", text), "r");
  onTestFinished(() => closeSync(fd));
  const size = text.length;
  const extent = { file: fd, fileSize: size, size, origin: 0, start: 0, inputs: [] };
  return new Records(new LineReader(new Store(extent)));
}

/** The level of each line of the span, by its offset. */
function readLevels(records, span) {
  const annotate = ({ levels, count }) => [levels.slice(0, count)];
  const [{ starts, notes }] = new RecordWindow(records).read(span, { needs: Needs.Levels, annotate });
  return new Map([...starts].map((start, line) => [start, notes[0][line]]));
}

describe("a line's level is the same from mid-log as from the top", () => {
  it.each([
    ...["logback", "pino", "access"].map((format) => [format, "none"]),
    ...["cri", "Docker's json-file", "pm2", "Jenkins pipeline"].map((envelope) => ["logback", envelope]),
    ["unstamped", "GitHub Actions"],
  ])("in %s, with the envelope %s", (format, envelope) => {
    const text = writeLog(format, ENVELOPES[envelope] ?? ((line) => line));
    const records = recordsOf(text);
    const fromTop = [...readLevels(records, { from: 0, to: text.length })];
    const lateInTails = fromTop.filter((_, line) => line % 252 === 30);
    const levelAt = (start) => readLevels(records, records.lines.widen({ from: start, to: start + 1 })).get(start);
    expect(lateInTails.map(([start]) => [start, levelAt(start)])).toEqual(lateInTails);
  });
});

it("blocks give the same lines read in order and in reverse, also with long objects across their edges", () => {
  const rows = Array.from({ length: 900 }, (_, row) => `row ${row} of a long list`);
  const object = (i) => `${JSON.stringify({ msg: "list", rows, level: i % 3 ? "info" : "error" }, null, 2)}\n`;
  const text = Array.from({ length: 60 }, (_, i) => object(i)).join("");
  const query = { spec: { conditions: [{ kind: "level", level: Level.Error }] }, format: {} };
  const select = (blocks) => {
    const filter = new BlockFilter(recordsOf(text), query);
    return blocks.flatMap((block) => filter.select(block)).sort((a, b) => a - b);
  };
  const blocks = [...Array(blockOf(text.length) + 1).keys()];
  const inOrder = select(blocks);
  expect([blocks.length, inOrder.length]).toEqual([7, 20 * (rows.length + 6)]);
  expect(select(blocks.toReversed()).join() === inOrder.join()).toBe(true);
});

describe("the viewer reads a log as --print does", () => {
  const env = { TZ: "UTC" };
  const lines = (count, write) => Array.from({ length: count }, (_, i) => `${write(i)}\n`).join("");
  const clock = (i) => new Date(1000 * i).toISOString().slice(11, 19);
  const REGEX = "^~(?<unit>\\d+)~ (?<time>\\S+) ~(?<level>\\w+)~ (?<message>.*)";
  const LEVELS = '[levels]\nerror = ["High"]\ninfo = ["Low"]\n';
  const ODD = lines(12_000, (i) => `~${i % 9}~ 2025.03.04_${clock(i)} ~${i % 7 ? "Low" : "High"}~ pump\n  rotor ${i}`);
  const days = (...each) => each.map((day) => lines(6000, (i) => `${day}/04/2025 ${clock(i)} INFO job ${i}`)).join("");
  const CRASHED = lines(3000, (i) => ["listening", ...Object.values(CRASHES)[i % 9], `request ${i}`].join("\n"));

  it.each([
    ["--parse and [levels]", { a: ODD, "t.toml": LEVELS }, ["--parse", REGEX, "--theme", "t.toml", "--level", "error"]],
    [
      "[[formats]]",
      { a: ODD, "t.toml": `[[formats]]\nregex = '${REGEX}'\n` },
      ["--theme", "t.toml", "--where", "unit=3", "--since", "02:00"],
    ],
    [
      "--date-order",
      { a: days("03", "05") },
      ["--date-order", "dmy", "--since", "2025-04-04", "--until", "2025-04-06"],
    ],
    ["bare stack traces", { a: CRASHED }, ["--level", "error"]],
    [
      "several files, of which one shows the order of its dates late",
      { a: days("03", "13"), b: "2025-04-03 01:00:00 INFO b\n" },
      ["--merge", "--since", "2025-04-03", "--until", "2025-04-04", "b"],
    ],
  ])("with %s", async (_, files, flags) => {
    const viewer = await openViewer(files, [...flags, "a"], { env });
    await viewer.press("Gsout\r", undefined, "saved");
    const { text } = run([...flags, "a"], { cwd: viewer.path(), env });
    const saved = readFileSync(viewer.path("out"), "utf8");
    expect(text.length).toBeGreaterThan(10_000);
    expect(saved === text, `${saved.length} bytes for ${text.length}`).toBe(true);
  });

  it("with stamps that take their year from each input's last change", async () => {
    const path = folder({ old: "Mar  4 10:00:00 web1 app[8]: old\n", new: "Mar  4 10:00:00 web1 app[8]: new\n" });
    utimesSync(path("old"), new Date("2019-03-05"), new Date("2019-03-05"));
    utimesSync(path("new"), new Date("2021-03-05"), new Date("2021-03-05"));
    execFileSync("tar", ["cf", "all.tar", "old", "new"], { cwd: path() });
    for (const inputs of [[path("old"), path("new")], [path("all.tar")]]) {
      const viewer = await openViewer({}, ["--time", "utc", ...inputs], { env });
      await expect.poll(viewer.body).toMatch(/2019-03-04T10:00:00Z.*old\n.*2021-03-04T10:00:00Z.*new$/);
    }
  });
});
