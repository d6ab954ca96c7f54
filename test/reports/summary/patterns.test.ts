import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_MESSAGES } from "../../../src/patterns/message-table.js";
import { patternsOf, summarize, wordOf } from "./helpers.js";

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const sum = (list, key) => list.reduce((total, each) => total + each[key], 0);

test("a word is a variable once several stand in its place, or a number does", () => {
  const logins = (...names) => patternsOf(names.map((name) => `user ${name} logged in`));
  expect(logins("ann", "bob")).toHaveLength(2);
  expect(logins("ann", "bob", "eve")).toEqual(["3 user <*> logged in"]);
  expect(logins("ann", "4711")).toEqual(["2 user <*> logged in"]);
  expect(patternsOf(range(6, (i) => `user ${wordOf(i)} came from ${wordOf(9 + i)} today`))).toEqual([
    "6 user <*> came from <*> today",
  ]);
});

test("verbs, keys and first words tell messages apart", () => {
  expect(patternsOf(["started", "paused", "resumed", "stopped"].map((verb) => `the job has ${verb}`))).toHaveLength(4);
  expect(patternsOf(["a", "b", "c", "d"].map((key) => `set the ${key}=1`))).toHaveLength(4);
  expect(patternsOf(["read", "write", "open", "close"].map((word) => `${word} of a file`))).toHaveLength(4);
});

test.each([
  ["backup finished with status #", ["success", "failure", "timeout", "cancelled"]],
  ["the job 7 ended: result=#", ["OK", "FAILED", "TIMED_OUT", "Skipped", "STATUS_ABORTED", "BuildError"]],
  ["the sync ended with success=#", ["true", "false"]],
])("a word for an outcome is never masked: %s", (template, outcomes) => {
  const lines = outcomes.map((outcome) => template.replace("#", outcome));
  expect(patternsOf(lines)).toHaveLength(outcomes.length);
  const others = ["17", ...range(20, wordOf)].map((word) => template.replace("#", word));
  const { patterns } = summarize([...others, ...lines]);
  expect(patterns.map(({ count }) => count)).toEqual([others.length, ...outcomes.map(() => 1)]);
});

test("an outcome stays where words vary together, and after a full table has learnt a wildcard in its position", () => {
  const together = range(
    12,
    (i) => `user ${wordOf(i)} came from ${wordOf(20 + i)} and was ${i ? "accepted" : "denied"}`,
  );
  expect(patternsOf(together)).toEqual(["11 user <*> came from <*> and was accepted", `1 ${together[0]}`]);
  const many = range(2 * MAX_MESSAGES, (i) => `the job ended as ${wordOf(i)}`);
  expect(patternsOf([...many, "the job ended as failure", "the job ended as TIMEOUT"])).toHaveLength(3);
});

test("lists, units and dates of any length are one variable", () => {
  expect(patternsOf(["drop 1 now", "drop 1 2 3 now"])).toEqual(["2 drop <*> now"]);
  expect(patternsOf(["got 9 bytes sent", "got 2000 bytes (2 KB) sent"])).toEqual(["2 got <*> sent"]);
  expect(patternsOf(["seen from here at Mon Mar 3 2025", "seen from here at Tue Apr 1 2025"])).toHaveLength(1);
});

test("errors come first, and one message at two levels is two patterns", () => {
  const { patterns } = summarize(["INFO a 1", "INFO a 2", "WARN b", "ERROR a 3", "FATAL c"]);
  expect(patterns.map(({ level, count }) => `${level} ${count}`)).toEqual(["fatal 1", "error 1", "info 2", "warn 1"]);
});

test("a plain line below an INFO line does not take its level, and so is of one pattern with its like", () => {
  expect(patternsOf(["paid 1", "INFO up", "paid 2", "WARN slow", "paid 3"])).toContain("3 paid <*>");
});

test("every line is counted once, and matches its pattern, however the log is cut", () => {
  const word = fc.constantFrom(...`job ann bob eve failed 7 -1.5 0x1f /a/b x9 true KB é 错 a.b.org`.split(" "));
  const gap = fc.constantFrom(" ", " ", " ", "  ", "=", ": ", " (", ") ", '"', ", ", ".", "..", "«", "-", ":");
  const message = fc.array(fc.tuple(gap, word), { maxLength: 5 }).map((pairs) => `say${pairs.flat().join("")}`);
  // A header of nothing but variables is left out of a pattern.
  const asRegex = (text) =>
    new RegExp(`^(?:.*[:\\]].* )?${text.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replaceAll("<*>", ".*")}$`);
  fc.assert(
    fc.property(fc.array(message, { minLength: 1, maxLength: 80, size: "max" }), (lines) => {
      const summary = summarize(lines);
      const regexes = summary.patterns.map(({ pattern }) => asRegex(pattern));
      expect([sum(summary.patterns, "count"), sum(summary.timeline, "records")]).toEqual([lines.length, lines.length]);
      for (const [i, { firstLine, lastLine, example, count }] of summary.patterns.entries()) {
        expect(example).toBe(lines[firstLine - 1]);
        expect(example).toMatch(regexes[i]);
        expect(lines[lastLine - 1]).toMatch(regexes[i]);
        expect(lines.filter((line) => regexes[i].test(line)).length).toBeGreaterThanOrEqual(count);
      }
      expect(summarize(lines, 3)).toEqual(summary);
    }),
  );
});

test("a long message is compared by its start", () => {
  const start = range(70, wordOf).join(" ");
  expect(patternsOf([`${start} one`, `${start} two`])).toEqual([`2 ${range(63, wordOf).join(" ")} <*>`]);
  expect(patternsOf([`blob ${"z".repeat(9000)} end`])).toEqual(["1 blob <*>"]);
});

test("more names than the table holds are still one exact pattern", () => {
  const count = 3 * MAX_MESSAGES;
  const { patterns, other } = summarize(range(count, (i) => `user ${wordOf(i)} logged in`));
  expect([patterns, other]).toMatchObject([
    [{ pattern: "user <*> logged in", count, firstLine: 1, lastLine: count }],
    0,
  ]);
});

test("what does not fit is other, and a late error or frequent message is not lost in it", () => {
  const noise = range(3 * MAX_MESSAGES, (i) => `INFO ${range(4, (nth) => wordOf(4 * i + nth)).join(" ")}`);
  const { records, patterns, other } = summarize([...noise, "ERROR disk full", ...range(500, (i) => `INFO tick ${i}`)]);
  expect(other).toBeGreaterThan(0);
  expect(sum(patterns, "count") + other).toBe(records);
  expect(patterns[0]).toMatchObject({ pattern: "disk full", count: 1 });
  expect(patterns[1].pattern).toBe("tick <*>");
  expect(patterns[1].count).toBeGreaterThan(490);
});

test("the timeline has each record in its stretch, for times in any order and of any range", () => {
  const seconds = fc.nat(30).chain((bits) => fc.array(fc.nat(2 ** bits), { minLength: 1, maxLength: 60 }));
  fc.assert(
    fc.property(seconds, (list) => {
      const times = list.map((second) => Date.UTC(1995, 0) + 1000 * second);
      const { timeline, from, to } = summarize(times.map((time) => `${new Date(time).toISOString()} ERROR x`));
      const starts = [...timeline.map(({ time }) => Date.parse(time)), Number.POSITIVE_INFINITY];
      const counts = timeline.map((_, i) => times.filter((time) => time >= starts[i] && time < starts[i + 1]).length);
      expect(timeline.map(({ records, errors }) => [records, errors])).toEqual(counts.map((count) => [count, count]));
      expect([sum(timeline, "records"), Date.parse(from), Date.parse(to)]).toEqual([
        times.length,
        Math.min(...times),
        Math.max(...times),
      ]);
      expect(timeline.length).toBeLessThanOrEqual(120);
    }),
  );
});
