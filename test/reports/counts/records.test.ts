// Which records count, and with what values.
import { expect, test } from "vitest";
import { countsOf, fieldsOf, grouped, jsonLines } from "./helpers.js";

const TRACED = [
  "2025-03-04 10:00:00 ERROR failed app=cart\n",
  "java.lang.IllegalStateException: no\n",
  "\tat Cart.pay(Cart.java:1)\n",
  "2025-03-04 10:00:01 INFO done app=shop\n",
];

test("a record counts once, with its trace", () => {
  expect(grouped(TRACED, { by: ["app"] })).toEqual({
    records: 2,
    missing: 0,
    groups: [
      { values: { app: "cart" }, count: 1, errors: 1, stats: {} },
      { values: { app: "shop" }, count: 1, errors: 0, stats: {} },
    ],
    moreGroups: 0,
  });
});

test("a line that a filter keeps of a trace counts under its record's fields, however far above they are", () => {
  const frames = Array.from({ length: 4 }, () => "\tat Deep.down(Deep.java:1)\n".repeat(9000));
  for (const log of [TRACED, [TRACED[0], ...frames, ...TRACED.slice(2)]])
    expect(countsOf(log, "app", { grep: ["Cart.pay"] })).toEqual({ cart: 1 });
  expect(countsOf(TRACED, "app", { grep: ["Cart.pay"], records: true })).toEqual({ cart: 1 });
});

test("an indented object is one record, whichever of its lines is kept", () => {
  const log = [{ a: { b: "x" }, c: "find" }, { a: { b: "y" } }]
    .map((each) => `${JSON.stringify(each, null, 2)}\n`)
    .join("");
  expect(countsOf(log, "a.b")).toEqual({ x: 1, y: 1 });
  expect(countsOf(log, "a.b", { grep: ["find"] })).toEqual({ x: 1 });
  expect(countsOf(log, "a.b", { grep: ["find"], records: true })).toEqual({ x: 1 });
});

test("level and message are the record's, whatever their keys", () => {
  const log = `${jsonLines([{ level: 50, msg: "no" }, { severity: "ERROR", message: "no" }, { level: "odd" }])}WARN no\n`;
  expect(countsOf(log, "level")).toEqual({ error: 2, odd: 1, warn: 1 });
  expect(countsOf(log, "message")).toEqual({ no: 3 });
  expect(countsOf(log, ".level")).toEqual({ 50: 1, odd: 1 });
});

test("colours and escapes make no other value", () => {
  expect(countsOf('user=\x1b[31mann\x1b[0m n=1\n{"user":"\\u0061nn"}\nuser="ann"\n', "user")).toEqual({ ann: 3 });
});

test("the commoner of numbers and durations is measured, and 0 is either", () => {
  const measure = (...values) => grouped(jsonLines(values.map((took) => ({ took }))), { stats: ["took"] });
  expect(measure("1s", "1m30s", 0, 7, "slow", { a: 1 })).toMatchObject({
    groups: [{ stats: { took: { count: 3, min: 0, max: 90_000, sum: 91_000 } } }],
    units: { took: "ms" },
    skipped: { took: 3 },
  });
  expect(measure("1s", "0.1", 0.2, 0, "1e999", "", "0x10")).toMatchObject({
    groups: [{ stats: { took: { count: 3, sum: 0.3, mean: 0.1 } } }],
    skipped: { took: 4 },
  });
});

test("records and values of any size are counted", () => {
  const long = "x".repeat(600_000);
  expect(countsOf(jsonLines([{ a: `${long}1` }, { a: `${long}2` }, { a: `${long}1` }]), "a")).toEqual({
    [`${long}1`]: 2,
    [`${long}2`]: 1,
  });
  const many = Array.from({ length: 100_000 }, (_, i) => i % 3);
  expect(countsOf(jsonLines([{ a: many }, { a: many }]), "a")).toEqual({ 0: 2, 1: 2, 2: 2 });
  const [field] = fieldsOf(jsonLines([{ ["k".repeat(1000)]: many }]));
  expect(field).toMatchObject({ count: 1, distinct: 3 });
});
