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
  expect(text.split("\n\n")[1].split("\n")).toEqual([
    "A burst of 81 errors from 11:00:02 to 11:06:40",
    "   80  timeout after <*>",
    "  new at 10:55:00: deploy of v2.3.1 started",
    "  new at 10:57:00: migration 42 applied",
    "  new at 10:58:20: slow query on orders  (44 times)",
  ]);
});

test("a new message of a JSON log is shown with its values", () => {
  const toJson = (line) => line.replace(/^(\S+) (\S+) (.*)/, '{"time":"$1","level":"$2","msg":"$3","pid":7}');
  const { text } = run(["--summary"], { input: `${INCIDENT.map(toJson).join("\n")}\n` });
  expect(text).toContain(": deploy of v2.3.1 started\n");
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

test("a start-up is not news, nor what has come since soon after it", () => {
  const { bursts } = summarize(
    logOf(...ROUTINE, ...every(1, 15, 900, "INFO tick"), ...every(1, 400, 430, "ERROR down")),
  );
  expect(bursts).toMatchObject([{ newPatterns: [] }]);
});

test("a change within the second of the first error came before it, if that error's stamp has no fraction", () => {
  const events = [...ROUTINE, [9000.25, "INFO deploy started"], ...every(1, 9000, 9030, "ERROR down")];
  expect(summarize(logOf(...events)).bursts).toMatchObject([{ newPatterns: [{ pattern: "deploy started" }] }]);
});

test("a burst lists the errors that came with it, a crash first, and not the trickle", () => {
  const crash = "ERROR lost\npanic: assignment to entry in nil map";
  const events = [
    ...every(100, 0, 6 * 3600, "ERROR card declined"),
    ...every(1, 9000, 9400, "ERROR refused"),
    [9100.5, crash],
  ];
  const [{ errorPatterns }] = summarize(logOf(...ROUTINE, ...events)).bursts;
  expect(errorPatterns.map(({ pattern, countInBurst }) => `${countInBurst} ${pattern}`)).toEqual([
    "1 assignment to entry in nil map",
    "400 refused",
    "1 lost",
  ]);
});

test("a status of 500 counts as an error, whatever level its record states", () => {
  const request = (status) => `INFO 192.0.2.1:5000 - "GET /pay/7 HTTP/1.1" ${status} x`;
  const lines = logOf(...every(1, 0, 600, request(200)), ...every(1, 300, 330, request(502)));
  expect(summarize(lines)).toMatchObject({ serverErrors: 30, levels: { info: 630 }, bursts: [{ errors: 30 }] });
  expect(run(["--summary"], { input: `${lines.join("\n")}\n` }).text).toContain("30 with a 5xx status");
});

test("errors that come at random, or that grow with the traffic, are no burst", () => {
  const rush = [...every(1, 9000, 10_000, "INFO order 7 received"), ...every(10, 9000, 10_000, "ERROR a")];
  expect(summarize(logOf(...ROUTINE, ...rush, ...every(100, 0, 6 * 3600, "ERROR a"))).bursts).toEqual([]);
  for (const count of [8, 40, 400]) {
    const seconds = fc.sample(fc.noBias(fc.nat(6 * 3600)), { numRuns: count, seed: count });
    expect(summarize(logOf(...ROUTINE, ...seconds.map((second) => [second, "ERROR a"]))).bursts).toEqual([]);
  }
});
