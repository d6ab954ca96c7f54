import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { BIN, environment, run, start } from "../../helpers/command.js";
import { file, folder } from "../../helpers/files.js";
import { openTspin } from "../../helpers/terminal.js";
import { jsonLines } from "./helpers.js";

const at = (minute) => `2025-03-04T10:0${minute}:00Z`;
const LOG = jsonLines([
  { time: at(0), level: "info", app: "cart", took: "10ms", req: { id: "a" } },
  { time: at(1), level: "info", app: "cart", took: "30ms", req: { id: "b" } },
  { time: at(6), level: "error", app: "pay", took: "1.5s", req: { id: "c" } },
  { time: at(7), level: "info", took: "soon" },
]);
const json = (args, options = { input: LOG }) => JSON.parse(run(["--json", ...args], options).stdout);

async function onTerminal(args, log = LOG, options = {}) {
  const terminal = openTspin([...args, "a.log"], { cwd: folder({ "a.log": log })(), env: { TZ: "UTC" }, ...options });
  expect(await terminal.exited).toBe(0);
  return () => terminal.rows().join("\n").trimEnd().split("\n");
}

test("on a terminal, groups have a chart, and each measured key a table", async () => {
  await expect
    .poll(await onTerminal(["--count-by", "app", "--stats", "took"]))
    .toEqual([
      "a.log   4 records   2025-03-04 10:00:00 to 10:06:00",
      "",
      "  count  share  errors  when      app",
      "      2  50.0%       0  ██        cart",
      "      1  25.0%       1         █  pay",
      "  1 record (25.0%) without app",
      "",
      "took",
      "  count   min  mean   p50   p95   p99   max   sum  app",
      "      2  10ms  20ms  10ms  30ms  30ms  30ms  40ms  cart",
      "      1  1.5s  1.5s  1.5s  1.5s  1.5s  1.5s  1.5s  pay",
      'tspin: --stats: left out 1 value of "took": no number or duration',
    ]);
});

test("--fields gives an id and a constant one short row", async () => {
  const log = jsonLines(Array.from({ length: 40 }, (_, i) => ({ id: `r${i}`, v: 2, ...(i < 10 && { ok: i < 8 }) })));
  await expect
    .poll(await onTerminal(["--fields"], log))
    .toEqual([
      "a.log   40 records   3 fields",
      "",
      "  field  records  values  commonest",
      "  id        100%      40  such as r0",
      "  v         100%       1  always 2",
      "  ok       25.0%       2  true 80.0%   false 20.0%",
    ]);
});

test("a narrow terminal loses the chart, and then the middle of a path", async () => {
  const rows = await onTerminal(["--count-by", "p"], `p=/start/${"x".repeat(80)}/end n=1\n`, { cols: 48 });
  await expect
    .poll(() => rows().slice(2))
    .toEqual(["  count  share  errors  p", "      1   100%       0  /start/xxxxx…xxxxxxx/end"]);
});

test("a pipe gets plain rows, and stderr what they leave out", () => {
  expect(run(["--count-by", "app,level", "--top", "2"], { input: LOG })).toMatchObject({
    stdout: "count\tshare\terrors\tapp\tlevel\n2\t50.0%\t0\tcart\tinfo\n1\t25.0%\t1\tpay\terror\n",
    stderr: "tspin: 1 more group with 1 record; --top 0 shows all\n",
    status: 0,
  });
  expect(run(["--stats", "n"], { input: "n=1 m=1\nn=2.5 m=1\nm=1 k=1\n" })).toMatchObject({
    stdout: `count\tshare\terrors\tn.count\tn.min\tn.mean\tn.p50\tn.p95\tn.p99\tn.max\tn.sum\n2\t66.7%\t0\t2\t1\t1.75\t1\t2.5\t2.5\t2.5\t3.5\n`,
    stderr: "tspin: 1 record (33.3%) without n\n",
  });
  expect(run(["--fields"], { input: "a=1 b=2\na=1 b=3\n" }).stdout).toBe(
    "field\tcount\tshare\tdistinct\tcommonest\na\t2\t100.0%\t1\t1 (2)\nb\t2\t100.0%\t2\t2 (1)\t3 (1)\n",
  );
});

test("JSON has the documented shape", () => {
  const took = { count: 2, min: 10, mean: 20, p50: 10, p95: 30, p99: 30, max: 30, sum: 40 };
  expect(json(["--count-by", "app", "--stats", "took", "--top", "1"])).toEqual({
    ...{ records: 4, missing: 1, moreGroups: 1, units: { took: "ms" }, skipped: { took: 1 } },
    groups: [{ values: { app: "cart" }, count: 2, errors: 0, stats: { took } }],
  });
  const { records, fields } = json(["--fields", "--top", "1"]);
  expect([records, fields.map(({ name }) => name)]).toEqual([
    4,
    ["level", "time", "took", "app", "req.id", "duration"],
  ]);
  expect(fields[3]).toEqual({ name: "app", count: 3, distinct: 2, top: [{ value: "cart", count: 2 }] });
  expect(json(["--count-by", "a"], { input: "" })).toEqual({ records: 0, missing: 0, groups: [], moreGroups: 0 });
});

test.each([
  [["--count-by", "ap"], '--count-by: no record had the field "ap". The nearest key is "app"'],
  [["--count-by", "mesage"], 'The nearest key is "message"'],
  [["--stats", "id"], '--stats: no record had the field "id". The nearest key is "req.id"'],
  [["--count-by", "req"], '--count-by: the field "req" holds other fields, such as "req.id"'],
  [["--count-by", "app", "--grep", "soon"], '--count-by: no record had the field "app"\n'],
])("%j says what is wrong with the key", (args, message) => {
  expect(run([...args, "--json"], { input: LOG })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(message),
  });
});

test("a log's text stays text", async () => {
  const log = jsonLines([{ "k\x1b[2J": "\x1b]0;x\x07\t\n\u009b\u202e", v: "\x1b[2J" }]);
  for (const args of [["--fields"], ["--fields", "--json"], ["--count-by", "v"], ["--count-by", "k"]]) {
    const { stdout, stderr } = run(args, { input: log });
    expect(stdout + stderr).not.toMatch(/[\x07\x1b\x9b\u202e]/);
  }
  await expect.poll(await onTerminal(["--count-by", "v"], log)).toContainEqual(expect.stringMatching(/ \^\[\[2J$/));
});

test("a folder is read whole, archives too, and input names each log", () => {
  const cwd = folder({ "logs/a.log": LOG, "logs/old/b.log.gz": gzipSync(LOG + LOG) })();
  const { groups } = json(["--count-by", "input", "--level", "error", "logs"], { cwd });
  expect(groups.map(({ values, count }) => [values.input, count])).toEqual([
    ["logs/old/b.log.gz", 2],
    ["logs/a.log", 1],
  ]);
  expect(json(["--fields", "--where", "input ~= old", "logs"], { cwd })).toMatchObject({ records: 8 });
});

test("the groups of --parse and the columns of a table are fields", () => {
  const count = (args, input) => json(["--count-by", "who", ...args], { input }).groups.map(({ count }) => count);
  expect(count(["--parse", "^(?<who>\\w+) said"], "ann said hi\nbob said no\nann said bye\n")).toEqual([2, 1]);
  const rows = ["ann", "bob", "ann"].map((who, i) => `${at(i)},info,${who}\n`);
  expect(json(["--count-by", "who", file("a.csv", `time,level,who\n${rows.join("")}`)])).toMatchObject({
    ...{ records: 3, missing: 0 },
    groups: [{ count: 2 }, { count: 1 }],
  });
});

test("the kernel that runs without WebAssembly counts alike", () => {
  const input = `${LOG}Mar  4 10:00:00 web nginx[1]: 192.0.2.1 - - [04/Mar/2025:10:00:00 +0000] "GET /a HTTP/1.1" 200 5\n`;
  for (const args of [["--fields"], ["--count-by", "app,path", "--stats", "took,bytes"]]) {
    const plain = spawnSync(process.execPath, ["--no-expose-wasm", BIN, ...args], { input, env: environment() });
    expect(plain.stdout.toString()).toBe(run(args, { input }).stdout);
  }
});

test("Ctrl+C prints what has been counted", async () => {
  const path = file("a.log", "user=ann n=1\n");
  const terminal = openTspin(["-f", "--count-by", "user", path]);
  await expect.poll(() => terminal.rows().join("\n")).toContain("1 record  Ctrl+C: show the counts");
  terminal.type("\x03");
  await expect.poll(() => terminal.rows().join("\n")).toMatch(/1 +100% +0 .* ann/);
});

test("500,000 values are counted exactly, and more are said to be approximate", async () => {
  const count = async (values) => {
    const { child, stdout, stderr, exited } = start(["--count-by", "id", "--json", "--top", "1"]);
    child.stdin.end(Array.from({ length: values + 9 }, (_, i) => `{"id":${i < 10 ? 0 : i}}\n`).join(""));
    await exited;
    return { ...JSON.parse(stdout()), stderr: stderr() };
  };
  const groups = [{ values: { id: "0" }, count: 10, errors: 0, stats: {} }];
  expect(await count(500_000)).toEqual({ records: 500_009, missing: 0, groups, moreGroups: 499_999, stderr: "" });
  const past = await count(600_000);
  expect(past).toMatchObject({
    groups,
    approximate: true,
    maxError: 1,
    stderr: expect.stringContaining("approximate"),
  });
  expect(Math.abs(past.moreGroups - 600_000)).toBeLessThan(18_000);
});

test("without a temp folder, it says so and counts nothing twice", () => {
  const path = file(
    "a.log",
    jsonLines(Array.from({ length: 10_000 }, (_, i) => ({ id: String(i).padStart(1000, "x") }))),
  );
  const { stdout, stderr, status } = run(["--count-by", "id", "--json", path], { env: { TMPDIR: `${path}.none` } });
  expect([status, stderr]).toEqual([1, expect.stringContaining("cannot write a temp file")]);
  expect(JSON.parse(stdout).groups[0].count).toBe(1);
});

test("--show keeps the time, the level, the message and the fields that it names", () => {
  const input = jsonLines([
    { level: "info", msg: "paid", a: 1, req: { id: 2, url: "/" }, res: { n: 3 } },
    { msg: "up", a: 4 },
  ]);
  const shown = (...args) => run(["--pretty", ...args], { input }).text;
  expect(shown("--show", "a,req.id")).toBe("INFO  paid  a=1 req.id=2 …\nup  a=4\n");
  expect(shown("--show", "re*", "--hide", "req.id")).toBe("INFO  paid  req.url=/ res.n=3 …\nup …\n");
});

test.each([
  [["--count-by", ","], "--count-by: expected keys, as in status,path"],
  [["--stats", "a", "--top", "x"], '--top: expected a number of values, as in 10, or 0 for all, not "x"'],
  [["--fields", "--count-by", "a"], "--count-by cannot be used with --fields"],
  [["--count-by", "a", "--summary"], "--summary cannot be used with --count-by"],
  [["--stats", "a", "--pretty"], "--pretty cannot be used with --stats"],
  [["--show", "a"], "--show needs --pretty"],
])("%j is refused", (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stderr: `tspin: ${message}\n` });
});
