// --every and --sort-by, and the questions that follow a summary.
import { expect, test } from "vitest";
import { run } from "../../helpers/command.js";
import { folder } from "../../helpers/files.js";
import { openTspin } from "../../helpers/terminal.js";

const LINES = [
  "2025-03-04T10:00:10Z INFO app=a took=30ms",
  "2025-03-04T10:03:00Z ERROR app=b took=2s\n    at pay (a.js:1:2)",
  "2025-03-04T10:00:50Z INFO app=a took=500ms",
  "2025-03-04T10:00:55Z INFO app=c",
];
const toText = (lines) => `${lines.join("\n")}\n`;
const ask = (args, input = toText(LINES), env = {}) => run(args, { input, env: { TZ: "UTC", ...env } });
const groupsOf = (...rest) => JSON.parse(ask(["--json", ...rest[0]], ...rest.slice(1)).stdout).groups;

test("--every counts in order of time, with the empty stretches", () => {
  expect(
    groupsOf(["--every", "1m"]).map(({ time, count, errors }) => `${time.slice(11, 16)} ${count} ${errors}`),
  ).toEqual(["10:00 3 0", "10:01 0 0", "10:02 0 0", "10:03 1 1"]);
  expect(groupsOf(["--every", "1m", "--stats", "duration"]).map(({ stats }) => stats.duration.max)).toEqual([
    500,
    null,
    null,
    2000,
  ]);
  expect(ask(["--every", "3m", "--count-by", "app"]).stdout).toBe(
    toText([
      "count\tshare\terrors\ttime\tapp",
      "2\t50.0%\t0\t2025-03-04 10:00:00\ta",
      "1\t25.0%\t0\t2025-03-04 10:00:00\tc",
      "1\t25.0%\t1\t2025-03-04 10:03:00\tb",
    ]),
  );
});

test("a day runs from local midnight, also where the clocks change", () => {
  const input = toText(["2025-03-08T12:00:00Z a", "2025-03-10T03:59:00Z b", "2025-03-10T04:00:00Z c"]);
  expect(
    groupsOf(["--every", "1d"], input, { TZ: "America/New_York" }).map(({ time, count }) => `${time} ${count}`),
  ).toEqual(["2025-03-08T05:00:00Z 1", "2025-03-09T05:00:00Z 1", "2025-03-10T04:00:00Z 1"]);
});

test("--every says what has no time, and leaves out the gap to a far-off stamp", () => {
  expect(ask(["--every", "1m"], "a\nb\n").stderr).toContain("2 records (100%) without a time");
  expect(ask(["--every", "1s"], toText(["2001-03-04T10:00:00Z a", LINES[0]])).stderr).toContain(
    "empty stretches in a row are left out",
  );
});

test("--sort-by puts the groups with the largest p95 first", () => {
  const appsOf = (...args) => groupsOf(["--count-by", "app", ...args]).map(({ values }) => values.app);
  expect(appsOf("--sort-by", "took")).toEqual(["b", "a", "c"]);
  expect(appsOf("--sort-by", "errors", "--max-count", "1")).toEqual(["b"]);
  expect(groupsOf(["--every", "1m", "--sort-by", "took", "--top", "1"])).toMatchObject([
    { time: "2025-03-04T10:03:00Z" },
  ]);
});

test("--sort-by puts whole records in order, and those without the key last", () => {
  expect(ask(["--sort-by", "duration"]).text).toBe(toText([1, 2, 0, 3].map((i) => LINES[i])));
  expect(ask(["--sort-by", "took", "--max-count", "1", "--json"]).stdout).toMatch(
    /^\{"input":"stdin","line":2,"time":"2025-03-04T10:03:00Z".*\n$/,
  );
  expect(ask(["--sort-by", "ms", "--max-count", "1"], "job,ms\na,1\nb,7\nc,2\n").text).toBe("job,ms\nb,7\n");
  expect(ask(["--sort-by", "tok"]).stderr).toContain('no record had the field "tok". The nearest key is "took"');
});

test("with --max-count it gives the start of the whole order", () => {
  const input = toText(Array.from({ length: 30_000 }, (_, i) => `level=info n=${i} ms=${(i * 7919) % 5003}`));
  const whole = ask(["--sort-by", "ms"], input).text.split("\n");
  expect(ask(["--sort-by", "ms", "--max-count", "25"], input).text).toBe(toText(whole.slice(0, 25)));
});

test.each([
  [["--every", "soon"], "--every: expected whole seconds"],
  [["--every", "1m", "--summary"], "--summary cannot be used with --every"],
  [["--sort-by", "took", "--follow"], "--follow cannot be used with --sort-by"],
])("%j is refused", (args, message) => {
  expect(ask(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("a query knows classes of status and ranges of addresses, and says that * is no wildcard", () => {
  const lines = [
    "status=502 ip=10.1.2.3:80 path=/pay/1",
    "status=404 ip=11.0.0.1 path=/a",
    "level=info status=5xx ip=::1 path=/b",
  ];
  const keptBy = (query) =>
    lines.flatMap((line, i) => (ask(["--where", query], toText(lines)).text.includes(line) ? [i] : []));
  expect(["status = 5xx", "status != 5xx", "ip = 10.0.0.0/8", "ip not in (10.0.0.0/8, ::/64)"].map(keptBy)).toEqual([
    [0, 2],
    [1],
    [0],
    [1],
  ]);
  expect(ask(["--where", "path = /pay/*"], toText(lines)).stderr).toContain("as in path ~= /pay/");
});

test("a time before a file's first record points at its rotated copies", () => {
  const cwd = folder({ "a.log": toText([LINES[1]]), "a.log.1": toText([LINES[0]]) })();
  const hintOf = (...args) => run(args, { cwd, env: { TZ: "UTC" } }).stderr;
  expect(hintOf("--until", "10:01", "a.log")).toContain("Its older lines are in a.log.1");
  expect(hintOf("--since", "10:01", "a.log")).toContain("a.log.1");
  expect(hintOf("--since", "10:03", "a.log") + hintOf("--since", "10:01", "a.log.1", "a.log")).toBe("");
});

test("a very long value is cut, except in JSON", () => {
  const input = `{"body":"${"x".repeat(300_000)}"}\n`;
  for (const args of [["--fields"], ["--count-by", "body"]]) {
    expect(ask(args, input).stdout.length).toBeLessThan(1200);
    expect(ask([...args, "--json"], input).stdout.length).toBeGreaterThan(300_000);
  }
});

test("on a terminal, a mistyped key gives no rows and a hint", async () => {
  const terminal = openTspin(["--count-by", "ap", "a.log"], { cwd: folder({ "a.log": toText(LINES) })(), cols: 100 });
  await terminal.shows(/without ap\n.*The nearest key is "app"/);
});
