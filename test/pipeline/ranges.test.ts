import { appendFileSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileFilter } from "../../src/filter/filter.js";
import { specFromOptions } from "../../src/filter/options.js";
import { CHUNK_BYTES } from "../../src/input/chunks.js";
import { openInput } from "../../src/input/open-input.js";
import { Pipeline } from "../../src/pipeline/pipeline.js";
import { RangeRunner } from "../../src/pipeline/ranges/range-runner.js";
import { ProfilePainters } from "../../src/profiles/profile-painters.js";
import { Needs } from "../../src/records/needs.js";
import { countFields, countGroups } from "../../src/reports/counts/index.js";
import { run, shell, start, TSPIN } from "../helpers/command.js";
import { ENVELOPES } from "../helpers/envelopes.js";
import { file, folder } from "../helpers/files.js";
import { CRASHES, FORMATS, MESSAGES, START, TRACES } from "../helpers/logs.js";
import { openViewer } from "../helpers/viewer.js";

const filterOf = (options) => ({ filter: compileFilter(specFromOptions(options)) });
const paintersOf = (theme) => ({ painters: new ProfilePainters({ theme, onWarning: expect.fail }) });
const countsOf = (counts) => ({ sink: counts.tally, keeperNeeds: Needs.Times, counts });

const JOBS = {
  "tailspin's colours": () => paintersOf("tailspin"),
  "the look, with numbers": () => ({ ...paintersOf("dusk"), numbersLines: true, keeperNeeds: Needs.Lines }),
  "--level": () => ({ ...filterOf({ level: "warn" }), ...paintersOf("tailspin") }),
  "--grep": () => filterOf({ grep: ["cart|db"] }),
  "--records": () => filterOf({ grep: ["cart"], exclude: ["warm"], records: true }),
  "--where": () => filterOf({ where: ["level >= warn"] }),
  "--since": () => filterOf({ since: "2025-03-04T10:00:10Z" }),
  "--pretty": () => ({ pretty: { hidden: [] }, timeFormat: "utc" }),
  "--json": () => ({ json: true }),
  "--count-by": () => countsOf(countGroups({ by: ["level", "message"], stats: [], hasCharts: true })),
  "--fields": () => countsOf(countFields(true)),
};

const iso = (time) => new Date(time).toISOString();
const WRITERS = {
  ...FORMATS,
  clocks: ({ time, level, message }) => `${iso(time).slice(11, 19)} ${level.toUpperCase()} ${message}`,
  csv: ({ time, level, message }) => `${iso(time)},${level},"${message}"`,
};
const usual = (format) => WRITERS[format]({ time: START, level: "info", message: "job done" });

/** Each of these reaches over line ends, or changes how later lines are read. */
const TRAPS = [
  ...[...Object.values(TRACES), ...Object.values(CRASHES)].map((lines) => () => lines),
  ...Object.values(ENVELOPES).map((wrap) => () => CRASHES.python.map((line) => wrap(line, START))),
  () => ["{", '  "level": "error",', '  "msg": "no cart"', "}"],
  () => ["", "a plain line", "10:00:00 ERROR a lone clock", "04-Xyz-2025 10:00:00 INFO an odd date"],
  () => ["@@ -1,40 +1,40 @@", "-cart", "+db"],
  () => ["time,level,message"],
  () => ["caf\xe9", "10%\r20%\r"],
  () => [Buffer.from("ERROR wide\r\n", "utf16le").toString("latin1")],
  (format) => ["\x1b[31mred", ...Array(12).fill(usual(format)), "\x1b[0m"],
  (format) => [`${iso(START)},error,"opens`, ...Array(12).fill(usual(format).replaceAll('"', "")), 'closes"'],
];

const record = fc.record({
  level: fc.constantFrom("info", "info", "warn", "error"),
  message: fc.constantFrom(...MESSAGES),
  trap: fc.oneof({ arbitrary: fc.constant(undefined), weight: 25 }, fc.constantFrom(...TRAPS)),
});

/** The first chunk is always read by the file's own processor, so it is filled with long, dull records. */
function writeLog(format, records) {
  const filler = { time: START, level: "error", message: "x".repeat(4000) };
  const line = `${WRITERS[format](filler)}\n`;
  const head = `${format === "csv" ? "time,level,message\n" : ""}${`${usual(format)}\n`.repeat(8)}`;
  // Hours pass between records, so that clocks pass midnight, and the night in which summer time ends.
  const timeOf = (number) => Date.UTC(2025, 9, 25, 12) + number * 600_000;
  const lines = records.flatMap(({ trap, ...rest }, number) => [
    WRITERS[format]({ ...rest, time: timeOf(number) }),
    ...(trap?.(format) ?? []),
  ]);
  return Buffer.from(`${head}${line.repeat(Math.ceil(CHUNK_BYTES / line.length))}${lines.join("\n")}`, "latin1");
}

/** All that a user would get. With `rangeBytes`, helpers on this thread read ranges of that size. */
async function show(path, job, rangeBytes, onRange) {
  const { counts, ...given } = JOBS[job]();
  const settings = { ansi: "keep", reading: { zoneName: "Europe/Berlin" }, ...given };
  const startHelper = (shared) => {
    const runner = new RangeRunner(shared, settings);
    const runRange = async (range, buffer) => onRange(runner.run(range, buffer));
    return { isReady: true, run: runRange, stop: async () => {} };
  };
  const threads = rangeBytes && { countFor: () => 3, startHelper, rangeBytes };
  const output = [];
  const messages = [];
  const sink = { write: (bytes) => output.push(bytes.toString("latin1")), ready() {}, drain: async () => {} };
  const say = (message) => messages.push(message);
  const listener = { onNotice: say, onWarning: say, onInputError: expect.fail, onFailure: expect.fail };
  const pipeline = new Pipeline({ ...settings, threads }, sink, listener);
  await pipeline.add(openInput(path, { follows: false, pipesEnd: true })).ended;
  if (counts) output.push(...counts.write(100, "json").text, JSON.stringify(counts.tally.trend?.timeline));
  return [...output.join("").replaceAll("x".repeat(4000), "").split("\n"), ...messages.sort(), ...pipeline.warnings];
}

test.each(Object.keys(JOBS))("%s gives the same bytes in ranges as on one thread", async (job) => {
  const path = folder()("a.log");
  const settled = { true: 0, false: 0 };
  const onRange = (result) => {
    settled[result.isSettled]++;
    return result;
  };
  const records = fc.array(record, { minLength: 150, maxLength: 200 });
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(WRITERS)),
    records,
    fc.integer({ min: 200, max: 700 }),
    async (format, some, rangeBytes) => {
      appendFileSync(path, writeLog(format, some), { flag: "w" });
      expect(await show(path, job, rangeBytes, onRange)).toEqual(await show(path, job));
    },
  );
  await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 12), endOnFailure: true });
  expect(settled.true).toBeGreaterThan(20);
  expect(settled.false).toBeGreaterThan(0);
});

const LARGE = Array.from({ length: 40_000 }, (_, i) => {
  const level = i % 97 === 0 ? "error" : "info";
  const line = FORMATS.logback({ time: START + 37 * i, level, message: `order ${i} took=${i % 50}ms user=u${i % 7}` });
  return `${[line, ...(level === "error" ? TRACES.java : [])].join("\n")}\n`;
}).join("");

test.each([
  [[]],
  [["--theme", "dusk", "--label"]],
  [["--level", "error", "-N"]],
  [["--grep", "order \\d*7 took"]],
  [["--where", "user = u3 and took > 20ms"]],
  [["--digest"]],
  [["--json"]],
  [["--count-by", "user", "--stats", "took"]],
])("the command with %j prints the same on three threads as with no shortcut", (args) => {
  const path = file("a.log", LARGE);
  const plain = run([...args, path], { env: { TSPIN_SHORTCUTS: "off" } });
  const shared = run([...args, "--threads", "3", path]);
  expect(shared.bytes.equals(plain.bytes)).toBe(true);
  expect([shared.stderr, shared.status, plain.stdout.length > 100]).toEqual(["", 0, true]);
});

test("helpers get the theme that the command has read, though it came through a pipe", () => {
  const path = folder({ "a.log": LARGE, theme: '[[regexps]]\nregular_expression = "order"\nstyle = { fg = "red" }\n' });
  const { bytes } = shell(`${TSPIN} --threads 2 --theme <(cat theme) a.log`, { cwd: path() });
  expect(bytes.equals(run(["--threads", "1", "--theme", path("theme"), path("a.log")]).bytes)).toBe(true);
  expect(bytes.toString().split("\x1b[31morder").length).toBe(40_001);
});

test("threads end with a closed pipe and on Ctrl+C, and wait for a slow reader", async () => {
  const path = folder({ "a.log": LARGE });
  const closed = shell(`${TSPIN} --threads 3 a.log | head -n 20000 | wc -l`, { cwd: path() });
  expect([closed.stdout.trim(), closed.stderr, closed.status]).toEqual(["20000", "", 0]);
  shell(`${TSPIN} --threads 3 --color never a.log | dd bs=200 of=copy`, { cwd: path() });
  expect(readFileSync(path("copy"), "utf8") === LARGE).toBe(true);
  const tspin = start(["--threads", "3", path("a.log")]);
  tspin.child.stdout.on("data", () => tspin.stdout().length > 2e6 && tspin.child.stdout.pause());
  await expect.poll(() => tspin.child.stdout.isPaused()).toBe(true);
  tspin.child.on("exit", () => tspin.child.stdout.destroy()).kill("SIGINT");
  expect(await tspin.exited).toBe("SIGINT");
});

test("the viewer counts each match once on several threads", async () => {
  const viewer = await openViewer({ "a.log": LARGE.repeat(6) }, ["--threads", "3", "--grep", "ERROR", "a.log"]);
  await expect.poll(() => viewer.screen()).toContain((6 * 413).toLocaleString("en"));
});

test.each(["0", "x", "1.5", "65"])("--threads %s is refused", (count) => {
  const { stderr, status } = run(["--threads", count]);
  expect([stderr, status]).toEqual([`tspin: --threads: expected a number from 1 to 64, not "${count}"\n`, 2]);
});
