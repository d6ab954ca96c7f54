import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../../helpers/command.js";
import { summarize } from "./helpers.js";

const START = Date.UTC(2025, 2, 4, 8);
const stampOf = (second) => new Date(START + 1000 * second).toISOString().replace(".000", "");
const every = (interval, from, to, message) =>
  Array.from({ length: Math.ceil((to - from) / interval) }, (_, i) => [from + i * interval, message]);
const logOf = (...events) =>
  events.sort(([a], [b]) => a - b).map(([second, message]) => `${stampOf(second)} ${message}`);

const ROUTINE = [[0, "INFO server started"], ...every(10, 1, 6 * 3600, "INFO order 7 received")];
const CHANGES = [
  [10_500, "INFO deploy of v2.3.1 started"],
  [10_620, "INFO migration 42 applied"],
  ...every(30, 10_700, 12_000, "WARN slow query on orders"),
];
const INCIDENT = logOf(
  ...ROUTINE,
  ...CHANGES,
  ...every(2500, 1200, 6 * 3600, "ERROR card declined"),
  ...every(5, 10_802, 11_200, "ERROR timeout after 30s"),
  [11_205, "INFO rollback started"],
);

test("a burst is told from the usual errors, with the messages that first came just before it", () => {
  const { bursts, patterns } = summarize(INCIDENT);
  expect(bursts).toMatchObject([{ from: stampOf(10_802), to: stampOf(11_200), errors: 81 }]);
  expect(bursts[0].newPatterns.map(({ firstTime }) => firstTime)).toEqual([10_500, 10_620, 10_700].map(stampOf));
  expect(patterns[0]).toMatchObject({ firstTime: stampOf(10_802), lastTime: stampOf(11_197) });
});

test("the text names them even where --top leaves their patterns out", () => {
  const { text } = run(["--summary", "--top", "1"], { input: `${INCIDENT.join("\n")}\n`, env: { TZ: "UTC" } });
  expect(text.split("\n\n")[2].split("\n")).toEqual([
    "A burst of 81 errors began at 11:00:02, and lasted until 11:06:40.",
    "First seen shortly before it:",
    "  10:55:00  INFO  deploy of v2.3.1 started",
    "  10:57:00  INFO  migration 42 applied",
    "  10:58:20  WARN  slow query on orders  (44 times)",
  ]);
});

test("a new message of a JSON log is shown with its values", () => {
  const toJson = (line) => line.replace(/^(\S+) (\S+) (.*)/, '{"time":"$1","level":"$2","msg":"$3","pid":7}');
  const { text } = run(["--summary"], { input: `${INCIDENT.map(toJson).join("\n")}\n` });
  expect(text).toContain("INFO  deploy of v2.3.1 started\n");
});

test("errors that never stop, two bursts, and a log without times", () => {
  const startsOf = (...events) => summarize(logOf(...ROUTINE, ...events)).bursts.map(({ from }) => from);
  expect(startsOf(...every(20, 5000, 6 * 3600, "ERROR down"))).toEqual([stampOf(5000)]);
  expect(startsOf(...every(2, 3000, 3060, "ERROR a"), ...every(2, 18_000, 18_200, "ERROR b"))).toEqual(
    [3000, 18_000].map(stampOf),
  );
  const untimed = [
    ...Array(900).fill("INFO ok"),
    "INFO reloaded",
    ...Array(30).fill("ERROR no"),
    ...Array(90).fill("INFO ok"),
  ];
  expect(summarize(untimed).bursts).toMatchObject([
    { fromLine: 902, toLine: 931, newPatterns: [{ pattern: "reloaded" }] },
  ]);
});

test("what has come since the log's start is not new", () => {
  const { bursts } = summarize(logOf(...ROUTINE, ...every(1, 300, 330, "ERROR down")));
  expect(bursts[0].newPatterns.map(({ pattern }) => pattern)).toEqual(["server started"]);
});

test("errors that come at random, or that grow with the traffic, are no burst", () => {
  const rush = [...every(1, 9000, 10_000, "INFO order 7 received"), ...every(10, 9000, 10_000, "ERROR a")];
  expect(summarize(logOf(...ROUTINE, ...rush, ...every(100, 0, 6 * 3600, "ERROR a"))).bursts).toEqual([]);
  for (const count of [8, 40, 400]) {
    const seconds = fc.sample(fc.noBias(fc.nat(6 * 3600)), { numRuns: count, seed: count });
    expect(summarize(logOf(...ROUTINE, ...seconds.map((second) => [second, "ERROR a"]))).bursts).toEqual([]);
  }
});
