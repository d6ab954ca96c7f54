// Printing, the viewer, the summary and the library compile one filter spec, and have to keep the same lines.
import { once } from "node:events";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseArguments } from "../src/cli/parse-arguments.js";
import { planRecords } from "../src/cli/plan-records.js";
import { createHighlightStream } from "../src/index.js";
import { createJobRunner } from "../src/viewer/scan/jobs.js";
import { Log } from "../src/viewer/store/log.js";
import { Viewer } from "../src/viewer/viewer.js";
import { uncolor } from "./helpers/colors.js";
import { start } from "./helpers/command.js";
import { file } from "./helpers/files.js";

const START = Date.UTC(2025, 2, 4, 10);
const LEVELS = { debug: 20, info: 30, warn: 40, error: 50 };
const MESSAGES = ["job done", "disk full", "Timeout after retry", "user Müller left"];

/** An hour east of UTC, so that `--time utc` changes the digits. */
const stamp = (time) => new Date(time + 3_600_000).toISOString().replace("Z", "+01:00");
const ascii = (json) => json.replaceAll("ü", "\\u00fc");

/** Each line has a tag of its own, which survives every format. */
const FORMATS = {
  text: ({ time, level, message, status }, tag) =>
    `${stamp(time)} ${level.toUpperCase()} ${message} status=${status} ${tag()}`,
  json: ({ time, level, message, status }, tag) =>
    ascii(JSON.stringify({ time: stamp(time), level: LEVELS[level], msg: message, status, tag: tag() })),
  logfmt: ({ time, level, message, status }, tag) =>
    `ts=${stamp(time)} level=${level} msg="${message}" status=${status} tag=${tag()}`,
  access: ({ time, message, status }, tag) =>
    `10.0.0.1 - - [04/Mar/2025:${stamp(time).slice(11, 19)} +0100] "GET /${tag()} HTTP/1.1" ${status} 5 "-" "${message}"`,
};
const TRACES = {
  none: () => [],
  java: (tag) => [`java.io.IOException: disk full ${tag()}`, `\tat a.Pay.run(Pay.java:7) ${tag()}`],
  node: (tag) => [`    at retry (job.js:3) ${tag()}`],
  plain: (tag) => [`job output ${tag()}`, `more of it ${tag()}`],
  crash: (tag) => [`thread '${tag()}' panicked at a.rs:2:5:`, `the cart is empty ${tag()}`],
};
const ENVELOPES = {
  none: (line) => line,
  compose: (line, { source }) => `${source}-1  | ${line}`,
  cri: (line, { time }) => `${new Date(time).toISOString()} stdout F ${line}`,
};

const anyRecord = fc.record({
  level: fc.constantFrom(...Object.keys(LEVELS)),
  message: fc.constantFrom(...MESSAGES),
  status: fc.constantFrom(200, 404, 502),
  trace: fc.constantFrom("none", "none", "none", "java", "node", "plain", "crash"),
  source: fc.constantFrom("api", "web"),
  format: fc.nat(),
});
const anyLog = fc.record({
  formats: fc.subarray(Object.keys(FORMATS), { minLength: 1 }),
  envelope: fc.constantFrom(...Object.keys(ENVELOPES)),
  records: fc.array(anyRecord, { minLength: 8, maxLength: 30 }),
});
/** Some match only what is stored, and some only what `--time` or `--pretty` shows. */
const anyPattern = fc.constantFrom(
  "disk",
  "timeout",
  "Pay|retry",
  "Müller",
  "u00fc",
  "ERROR",
  "T11:00:[0-2]",
  "T10:00:[0-2]",
  "status=502",
  "[135]x",
);
const sometimes = (arbitrary) => fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);
const anyOptions = fc.record({
  level: sometimes(fc.constantFrom("info", "warn", "error")),
  grep: fc.option(anyPattern, { nil: undefined, freq: 2 }),
  exclude: sometimes(anyPattern),
  records: sometimes(fc.constant(true)),
  where: sometimes(fc.constantFrom("status >= 404", 'message = "disk full"', "level = error or status = 200")),
  since: sometimes(fc.constant("2025-03-04T10:00:12Z")),
  until: sometimes(fc.constant("2025-03-04T10:00:50Z")),
  context: sometimes(fc.integer({ min: 1, max: 2 })),
  ignoreCase: sometimes(fc.constant(true)),
  pretty: sometimes(fc.constant(true)),
  time: sometimes(fc.constant("utc")),
});

/** The text, and for each tag the number of its record. */
function writeLog({ formats, envelope, records }, repeats) {
  const recordOfTag = new Map();
  const lines = Array.from({ length: repeats }, () => records)
    .flat()
    .flatMap((given, number) => {
      const record = { ...given, time: START + 3000 * number };
      const tag = () => {
        recordOfTag.set(`n${recordOfTag.size}x`, number);
        return `n${recordOfTag.size - 1}x`;
      };
      const own = [FORMATS[formats[record.format % formats.length]](record, tag), ...TRACES[record.trace](tag)];
      return own.map((line) => ENVELOPES[envelope](line, record));
    });
  return { text: `${lines.join("\n")}\n`, recordOfTag };
}

function toFlags(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    const flag = `--${name.replace("ignoreCase", "ignore-case")}`;
    return value === true ? [flag] : [flag, String(value)];
  });
}

async function byCommand(args) {
  const command = start(args);
  await command.exited;
  return command.text();
}

async function byLibrary(text, options) {
  const stream = createHighlightStream({ ...options, onWarning() {} });
  const chunks = [];
  stream.on("data", (chunk) => chunks.push(chunk)).end(text);
  await once(stream, "end");
  return uncolor(Buffer.concat(chunks).toString());
}

/** The rows of a window that has room for all, and what `P` has counted. */
async function byViewer(path, flags, lineCount) {
  const { filterSpec, reading, pretty, timeFormat } = planRecords(parseArguments(flags));
  const runJob = createJobRunner();
  const jobs = { warmUp() {}, run: async (name, extent, question) => runJob({ name, extent, question }) };
  const display = { size: { columns: 500, rows: 3 * lineCount }, draw() {} };
  const setup = { title: "", inputs: [], spec: filterSpec, format: { pretty, timeFormat }, paint: String };
  const viewer = new Viewer(new Log({ onlyPath: path, range: {}, reading }), display, jobs, setup);
  viewer.press([{ name: "P", text: "P" }]);
  const isDone = () => viewer.view.layOut().isComplete && viewer.overview.patterns.progress === undefined;
  await expect.poll(isDone, { interval: 2 }).toBe(true);
  viewer.close();
  const rows = viewer.view.layOut().rows.map(({ line, index, end }) => `${line.text.slice(index, end)}\n`);
  return { text: rows.join(""), patterns: viewer.overview.patterns.data.rows };
}

const tagsIn = (text) => text.match(/\bn\d+x\b/g) ?? [];

/** The tags of each record that `--json` gives. */
async function listRecords(text, options) {
  const objects = (await byLibrary(text, { ...options, json: true })).match(/.+/g) ?? [];
  return objects.map((object) => tagsIn(JSON.parse(object).text));
}

async function checkAgreement(log, given, { repeats = 1, runsCommand = false }) {
  const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const flags = toFlags(options);
  const { text, recordOfTag } = writeLog(log, repeats);
  const path = file("a.log", text);
  const printed = await byLibrary(text, options);
  const viewed = await byViewer(path, flags, recordOfTag.size);
  expect(viewed.text).toBe(printed);
  const counted = viewed.patterns.reduce((sum, { count }) => sum + count, 0);
  // A record counts once, whichever of its lines are kept.
  const records = await listRecords(text);
  const recordOf = new Map(records.flatMap((tags) => tags.map((tag) => [tag, tags])));
  const kept = [...new Set(tagsIn(printed).map((tag) => recordOf.get(tag)))];
  expect(counted).toBe(kept.length);
  // With --json, --exclude drops whole records, as it does with --records.
  const goesByRecords = (!options.exclude || options.records) && !options.context && !options.pretty && !options.time;
  if (goesByRecords) expect(await listRecords(text, options)).toEqual(kept);
  if (!runsCommand) return;
  // A report refuses --pretty.
  const summarises = !options.pretty;
  const [fromCommand, firstThree, report] = await Promise.all([
    byCommand([...flags, path]),
    byCommand(["--max-count", "3", ...flags, path]),
    summarises && byCommand(["--summary", "--json", "--top", "1000", ...flags, path]),
  ]);
  expect(fromCommand).toBe(printed);
  const ofFirstThree = tagsIn(printed).filter((tag) => kept.indexOf(recordOf.get(tag)) < 3);
  if (!options.context) expect(tagsIn(firstThree)).toEqual(ofFirstThree);
  const countsOf = (patterns) => patterns.map(({ count }) => count);
  if (summarises) expect(countsOf(JSON.parse(report).patterns)).toEqual(countsOf(viewed.patterns));
}

const share = (divisor) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / divisor) });

it("the viewer shows what the library writes", async () => {
  await fc.assert(
    fc.asyncProperty(anyLog, anyOptions, (log, options) => checkAgreement(log, options, {})),
    share(2),
  );
});

it("so it does in a log of several blocks", async () => {
  const check = (log, options) =>
    checkAgreement(log, { ...options, until: undefined }, { repeats: 5000 / log.records.length });
  await fc.assert(fc.asyncProperty(anyLog, anyOptions, check), share(100));
});

it("the command prints the same, and its summary counts what P lists", async () => {
  const check = (log, options) => checkAgreement(log, options, { runsCommand: true });
  await fc.assert(fc.asyncProperty(anyLog, anyOptions, check), share(15));
});
