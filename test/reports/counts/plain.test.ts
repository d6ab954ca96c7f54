// Holds the counts and the statistics to a plain implementation.
import fc from "fast-check";
import { expect, test } from "vitest";
import { GroupTally } from "../../../src/reports/counts/group-tally.js";
import { TopGroups } from "../../../src/reports/counts/groups.js";
import { cut, cutSizes, logBytes } from "../../helpers/arbitrary.js";
import { fieldsOf, fill, grouped, jsonLines } from "./helpers.js";

const word = fc.constantFrom(
  "a",
  "b",
  "A",
  "",
  " ",
  'q"\\',
  "é\n",
  "200",
  "a longer one, past eight bytes",
  "x".repeat(16),
);
const scalar = fc.oneof(word, fc.constantFrom(200, 404, true, null));
const value = fc.oneof({ arbitrary: scalar, weight: 4 }, fc.array(scalar, { maxLength: 3 }));
const amount = fc.oneof(
  fc.integer({ min: -5, max: 300 }),
  fc.integer({ min: 100_000, max: 101_000 }).map((digits) => digits / 1000),
  fc.double({ min: -1e30, max: 1e30, noNaN: true }).filter((number) => Math.abs(number) > 1e-300),
);
const record = fc.record(
  {
    level: fc.constantFrom("info", "error"),
    one: value,
    in: fc.record({ two: value }),
    n: fc.oneof({ arbitrary: amount, weight: 9 }, fc.constant("none")),
  },
  { requiredKeys: ["level"] },
);
const records = fc.array(record, { maxLength: 60, size: "max" });

const listValues = (record, key) => [key.split(".").reduce((parent, part) => parent?.[part], record)].flat();
const textsOf = (record, key) => [
  ...new Set(listValues(record, key).flatMap((each) => (each === undefined ? [] : String(each)))),
];

function groupPlainly(all, by) {
  const groups = new Map();
  for (const record of all.filter((each) => by.some((key) => textsOf(each, key).length > 0))) {
    const choices = by.map((key) => (textsOf(record, key).length > 0 ? textsOf(record, key) : [null]));
    const pairings = choices.reduce(
      (heads, texts) => texts.flatMap((text) => heads.map((head) => [...head, text])),
      [[]],
    );
    for (const id of pairings.map((pairing) => JSON.stringify(pairing)))
      groups.set(id, [...(groups.get(id) ?? []), record]);
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

function expectStats(stats, amounts) {
  const sorted = amounts.toSorted((a, b) => a - b);
  expect(stats).toMatchObject({ count: sorted.length, min: sorted[0] ?? null, max: sorted.at(-1) ?? null });
  const sum = sorted.reduce((total, each) => total + each, 0);
  const noise = 1e-12 * sorted.reduce((total, each) => total + Math.abs(each), 0);
  expect(Math.abs(stats.sum - sum)).toBeLessThanOrEqual(noise);
  if (sorted.length === 0) return;
  expect(Math.abs(stats.mean - sum / sorted.length)).toBeLessThanOrEqual(noise);
  for (const percent of [50, 95, 99]) {
    const exact = sorted[Math.ceil((percent * sorted.length) / 100) - 1];
    expect(Math.abs(stats[`p${percent}`] - exact)).toBeLessThanOrEqual(0.01 * Math.abs(exact));
  }
}

const numbersOf = (all) => all.map(({ n }) => n).filter((n) => typeof n === "number");

test("groups, their order and their statistics, however the log is cut", () => {
  const keys = fc.constantFrom(["one"], ["in.two"], ["one", "in.two"], ["level", "one", "in.two"]);
  fc.assert(
    fc.property(records, keys, fc.constantFrom(1, 3, Infinity), cutSizes, (all, by, top, sizes) => {
      const found = grouped(cut(Buffer.from(jsonLines(all)), sizes), { by, stats: ["n"], top });
      const wanted = groupPlainly(all, by);
      const shown = wanted.slice(0, top);
      const missing = all.filter((each) => by.every((key) => textsOf(each, key).length === 0)).length;
      expect(found).toMatchObject({ records: all.length, missing, moreGroups: wanted.length - shown.length });
      expect(found.skipped?.n ?? 0).toBe(all.filter(({ n }) => n === "none").length);
      expect(
        found.groups.map(({ values, count, errors }) => [JSON.stringify(Object.values(values)), count, errors]),
      ).toEqual(
        shown.map(([id, members]) => [id, members.length, members.filter(({ level }) => level === "error").length]),
      );
      for (const [i, [, members]] of shown.entries()) expectStats(found.groups[i].stats.n, numbersOf(members));
    }),
  );
});

test("statistics alone, also where their cells outgrow the table", () => {
  fc.assert(
    fc.property(fc.array(amount, { maxLength: 200, size: "max" }), fc.constantFrom(4, 4096), (amounts, capacity) => {
      const { groups } = grouped(jsonLines(amounts.map((n) => ({ n }))), { stats: ["n"], capacity });
      expect(groups).toHaveLength(1);
      expectStats(groups[0].stats.n, amounts);
    }),
  );
});

test("durations are in milliseconds, whatever their units", () => {
  const UNITS = { ns: 1e-6, µs: 1e-3, ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
  const duration = fc.tuple(fc.integer({ min: 1, max: 99_999 }), fc.constantFrom(...Object.keys(UNITS)));
  fc.assert(
    fc.property(fc.array(duration, { minLength: 1 }), (durations) => {
      const log = durations.map(([digits, unit]) => `INFO done took=${digits / 100}${unit}\n`).join("");
      const { groups, units } = grouped(log, { stats: ["took"] });
      const amounts = durations.map(([digits, unit]) => (digits / 100) * UNITS[unit]);
      expect(units).toEqual({ took: "ms" });
      expect(groups[0].stats.took.max / Math.max(...amounts)).toBeCloseTo(1, 12);
      expect(groups[0].stats.took.sum / amounts.reduce((sum, each) => sum + each)).toBeCloseTo(1, 12);
    }),
  );
});

test("--fields says of each field what --count-by does", () => {
  fc.assert(
    fc.property(records, (all) => {
      const wanted = ["level", "one", "in.two", "n"].flatMap((name) => {
        const top = groupPlainly(all, [name]).map(([id, { length }]) => ({ value: JSON.parse(id)[0], count: length }));
        const count = all.filter((each) => textsOf(each, name).length > 0).length;
        return count > 0 ? { name, count, distinct: top.length, top } : [];
      });
      const byName = (a, b) => a.name.localeCompare(b.name);
      expect(fieldsOf(jsonLines(all)).sort(byName)).toEqual(wanted.sort(byName));
    }),
  );
});

test("past the table's size, no count is too high or lower than is said, and the common values survive", () => {
  const values = fc.array(fc.oneof(fc.nat(5), fc.nat(5000)), { minLength: 300, maxLength: 1500, size: "max" });
  fc.assert(
    fc.property(values, (all) => {
      const log = jsonLines(all.map((one) => ({ one, n: one })));
      const {
        groups,
        approximate,
        maxError = 0,
        moreGroups,
      } = grouped(log, { by: ["one"], stats: ["n"], capacity: 64 });
      const exact = new Map(all.map((one) => [String(one), all.filter((each) => each === one).length]));
      const found = new Map(groups.map(({ values, count }) => [values.one, count]));
      expect(approximate).toBe(exact.size > 64 || undefined);
      expect(maxError).toBeLessThanOrEqual(all.length / 32);
      const wrong = [...exact].filter(
        ([one, count]) => (found.get(one) ?? 0) < count - maxError || found.get(one) > count,
      );
      expect(wrong).toEqual([]);
      expect(groups.filter(({ values, count, stats }) => stats.n.sum !== count * values.one)).toEqual([]);
      expect(Math.abs(groups.length + moreGroups - exact.size)).toBeLessThanOrEqual(3 + 0.03 * exact.size);
    }),
    { numRuns: 20 },
  );
});

test("ids that overflow the table leave the other fields exact", () => {
  const log = jsonLines(Array.from({ length: 5000 }, (_, i) => ({ id: `i${i}`, kind: i === 9 ? "rare" : "usual" })));
  const [id, kind] = fieldsOf(log, { capacity: 256, top: 2 });
  expect(id).toMatchObject({ count: 5000, approximate: true });
  expect(Math.abs(id.distinct - 5000)).toBeLessThan(150);
  const top = [
    { value: "usual", count: 4999 },
    { value: "rare", count: 1 },
  ];
  expect(kind).toEqual({ name: "kind", count: 5000, distinct: 2, top });
});

test("a chart has each of a group's records, near its time", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1e6 }), fc.nat(7), fc.boolean(), (step, eighth, isReversed) => {
      const all = Array.from({ length: 800 }, (_, i) => ({
        time: new Date(1741082400000 + 1000 * step * i).toISOString(),
        one: Math.floor(i / 100) === eighth ? "burst" : "usual",
      }));
      const log = jsonLines(isReversed ? all.reverse() : all);
      const tally = fill(new GroupTally({ by: ["one"], stats: [], hasCharts: true, capacity: 64 }), log);
      const [, { bars }] = new TopGroups(tally, 2);
      expect(bars.reduce((sum, count) => sum + count)).toBe(100);
      expect(bars[eighth]).toBeGreaterThan(95);
    }),
    { numRuns: 20 },
  );
});

test("any bytes are counted, each record once", () => {
  fc.assert(
    fc.property(logBytes, fc.constantFrom("ip", "agent", "host", "source", "message"), (log, key) => {
      const { records, missing, groups } = grouped(log, { by: [key], stats: ["bytes"] });
      expect(missing + groups.reduce((sum, { count }) => sum + count, 0)).toBe(records);
      expect(fieldsOf(log).filter(({ count }) => count > records)).toEqual([]);
    }),
  );
});
