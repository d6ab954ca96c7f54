import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { widthOf } from "../../../src/support/widths.js";
import { run, shell, start, TSPIN } from "../../helpers/command.js";
import { file, folder } from "../../helpers/files.js";
import { openShell, openTspin } from "../../helpers/terminal.js";
import { recordsLog } from "../../helpers/viewer.js";

const LINES = [
  "2025-03-04T08:00:00Z INFO order 1 received",
  "2025-03-04T08:30:00Z ERROR connection to 10.0.0.1:5432 refused after 3s",
  "    at dial (db.js:3)",
  "2025-03-04T09:00:00Z INFO order 22 received",
];
const LOG = `${LINES.join("\n")}\n`;
const summary = (args, input = LOG, env = {}) => run(["--summary", ...args], { input, env: { TZ: "UTC", ...env } });
const json = (args, input) => JSON.parse(summary(["--json", ...args], input).stdout);
const places = ({ patterns }) => patterns.map(({ count, firstLine, lastLine }) => [count, firstLine, lastLine]);

test("it shows the range, the timeline and the patterns", () => {
  expect(summary([], LOG, { COLUMNS: "70" }).text.split("\n")).toEqual([
    "stdin   3 records   2025-03-04 08:00 to 09:00   1 error",
    "",
    "all     █                             █                              █",
    "errors                                █",
    "        08:00           08:15          08:30           08:46     09:00",
    "",
    "  1  ERROR     █      connection to <*> refused after <*>",
    "  2  INFO   █      █  order <*> received",
    "",
  ]);
});

test("--json gives the same for scripts, and --top says what it leaves out", () => {
  const { timeline, ...rest } = json(["--top", "1"]);
  expect(rest).toEqual({
    serverErrors: 0,
    silences: [],
    slowdowns: [],
    records: 3,
    from: "2025-03-04T08:00:00Z",
    to: "2025-03-04T09:00:00Z",
    levels: { error: 1, info: 2 },
    patterns: [
      {
        pattern: "connection to <*> refused after <*>",
        level: "error",
        count: 1,
        firstLine: 2,
        lastLine: 2,
        firstTime: "2025-03-04T08:30:00Z",
        lastTime: "2025-03-04T08:30:00Z",
        example: LINES[1],
      },
    ],
    morePatterns: 1,
    other: 0,
    bursts: [],
  });
  expect(timeline[30]).toEqual({ time: "2025-03-04T08:30:00Z", records: 1, errors: 1 });
  expect(summary(["--top", "1"]).text).toContain("1 more pattern with 2 records; --top 0 shows all");
});

test("an empty input, a log with no times, and a stray stamp", () => {
  expect(summary([], "").text).toBe("stdin   0 records\n");
  expect(json([], "")).toMatchObject({ records: 0, from: null, timeline: [], patterns: [] });
  expect(summary([], "a\nb\n".repeat(500)).text).toMatch(/line 1 .* line 1,000\n/);
  const { text } = summary([], `1970-01-01T00:00:01Z ERROR boot\n${recordsLog(400)}`);
  expect(text).toMatch(/10:00:00 .* 10:06:39\n +not drawn: 1 record \(1 error\)/);
});

test.each([
  [["--level", "error"], [[1, 2, 2]]],
  [["--since", "2025-03-04T08:45Z"], [[1, 4, 4]]],
  [["--exclude", "refused|dial"], [[2, 1, 4]]],
  [["--grep", "dial"], [[1, 3, 3]]],
  [["--grep", "dial", "--records"], [[1, 2, 2]]],
  [["--grep", "dial", "-B", "1"], [[1, 2, 2]]],
  [["--where", "message ~= order"], [[2, 1, 4]]],
  [["--lines", "+4"], [[1, 4, 4]]],
])("it counts what %j keeps, by the input's own line numbers", (args, expected) => {
  expect(places(json(args))).toEqual(expected);
});

test.each(["Mar/2025:11", "T10:00"])("with --time, --grep %s counts the lines that printing keeps", (pattern) => {
  const log = "04/Mar/2025:11:00:00 +0100 ERROR x\n04/Mar/2025:12:00:00 +0100 INFO y\n";
  expect(places(json(["--time", "utc", "--grep", pattern], log))).toEqual([[1, 1, 1]]);
  expect(places(json(["--time", "utc", "--exclude", pattern], log))).toEqual([[1, 2, 2]]);
});

test("lines that a filter holds back from batch to batch keep their numbers", () => {
  const log = recordsLog(12_000);
  const byLevel = json(["--level", "error", file("a.log", log)]);
  expect(byLevel.records).toBe(log.split(" ERROR ").length - 1);
  expect(json(["--records", "--grep", "ERROR", "--exclude", "nothing", file("a.log", log)])).toEqual(byLevel);
  expect(json(["--grep", "job 11999 ", "-B", "999999", file("a.log", log)])).toEqual(json([file("a.log", log)]));
});

test("several inputs are counted together, and one that fails is reported", () => {
  const path = folder({ "a.log": LOG, "b.gz": gzipSync(LOG) });
  const { stdout, stderr, status } = run(["--summary", "--json", "-m", "a.log", "no.log", "b.gz"], { cwd: path() });
  expect(JSON.parse(stdout).patterns[1]).toMatchObject({
    count: 4,
    firstInput: "a.log",
    lastInput: "b.gz",
    lastLine: 4,
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("no.log")]);
  expect(run(["--summary", "no.log"], { cwd: path() })).toMatchObject({ stdout: "", status: 1 });
  expect(summary(["--exec", "echo one; exit 3"])).toMatchObject({
    text: expect.stringContaining("1 record"),
    status: 3,
  });
});

test("a theme's [fields] name the message", () => {
  const theme = file("theme.toml", '[fields]\nmessage = ["said"]\n');
  expect(json(["--theme", theme], '{"said":"hi 1","msg":"no"}\n').patterns[0].pattern).toBe("hi <*>");
});

test.each([
  [["--top", "3"], "--top needs --summary, --count-by, --stats or --fields"],
  [["--summary", "--top", "many"], '--top: expected a number of patterns, as in 10, or 0 for all, not "many"'],
  [["--summary", "--pretty"], "--pretty cannot be used with --summary"],
  [["--summary", "--wrap", "true"], "--summary cannot be used with --wrap"],
])("%j is refused", (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stderr: `tspin: ${message}\n` });
});

test.each([1, 9, 20, 45, 61, 200])("it fits %i columns", (columns) => {
  const { text } = summary([], `${LOG}2025-03-04T09:00:00Z WARN ${"接続\tがタイムアウト ".repeat(30)}\n`, {
    COLUMNS: `${columns}`,
  });
  expect(Math.max(...text.split("\n").map((row) => widthOf(row)))).toBeLessThanOrEqual(columns);
});

test("outside UTF-8 locales it is ASCII, and a log's controls are never sent", () => {
  expect(summary([], LOG, { LANG: "C", COLUMNS: "40" }).text).toMatch(/^[ -~\n]+$/);
  const hostile = '{"msg":"a \\u001b]0;x\\u0007 \\u009b \\u202e b"}\nbell \x07 \u009b \x7f\n';
  for (const args of [["--color", "never"], ["--json"]])
    expect(summary(args, hostile).stdout).not.toMatch(/[\0-\t\v-\x1f\x7f-\x9f\u202e]/);
  expect(summary([], hostile).text).toContain("bell ^G <U+009B> ^?");
});

test("it is the same without WebAssembly", () => {
  const command = `cat example-logs/*.log | ${TSPIN} --summary --json --top 0`;
  expect(shell(command, { env: { NODE_OPTIONS: "--jitless" } }).stdout).toBe(shell(command).stdout);
});

test("a followed file shows its count, and Ctrl+C prints the summary in that line's place", async () => {
  const terminal = openTspin(["--summary", "-f", file("a.log", LOG)]);
  await terminal.shows("Counting 3 records  Ctrl+C: show the summary");
  terminal.type("\x03");
  expect(await terminal.exited).toBe(130);
  expect(terminal.screen()).toMatch(/^\S*a\.log +3 records.*order <\*> received$/s);
});

test("on Ctrl+C a pipe's last words are counted", async () => {
  const terminal = await openShell();
  const writer = `process.on("SIGINT", () => { console.log("bye"); process.exit(); }); console.log("hi"); setInterval(() => {}, 1e3)`;
  terminal.type(`'${process.execPath}' '${file("writer.cjs", writer)}' | ${TSPIN} --summary\r`);
  await terminal.shows("Counting 1 record");
  terminal.type("\x03");
  await terminal.shows(/^stdin +2 records.* bye\n/ms);
});

test("SIGTERM prints it too", async () => {
  const path = file("a.log", LOG);
  const tspin = start(["--summary", "--json", "--exec", `cat '${path}'; exit 4`, "--exec", "sleep 60"]);
  await expect.poll(tspin.stderr).toContain("ended with code 4");
  tspin.child.kill("SIGTERM");
  expect(await tspin.exited).toBe("SIGTERM");
  expect(JSON.parse(tspin.stdout()).records).toBe(3);
});
