// Whatever tspin guesses of a log, its patterns and line numbers are those of grep.
import fc from "fast-check";
import { expect, test } from "vitest";
import { compileFilter } from "../../src/filter/filter.js";
import { specFromOptions } from "../../src/filter/options.js";
import { Needs } from "../../src/records/needs.js";
import { cutSizes } from "../helpers/arbitrary.js";
import { showLogs, stamp } from "../helpers/pipeline.js";

const word = fc.constantFrom("ann", "bob", "failed", "error", "time", "paid 7");
const listOf = (make) =>
  fc.array(
    fc.tuple(word, word).map((words) => make(...words)),
    { minLength: 2, maxLength: 8 },
  );
const SHAPES = [
  (a, b) => `${stamp(1)} ERROR ${a} ${b}`,
  (a, b) => `  at ${a} (${b}.js:1:1)`,
  (a, b) => JSON.stringify({ user: a, errors: [{ message: b }] }),
  (a, b) => JSON.stringify({ user: a, events: [{ time: stamp(1), level: "info", msg: b }] }),
  (a, b) => JSON.stringify([{ id: a }, { id: b }]),
  (a, b) => `${a},${b},none`,
];
const anyLine = fc.tuple(fc.constantFrom(...SHAPES), word, word).map(([shape, a, b]) => shape(a, b));
const anyLog = fc.oneof(
  fc.record({ lines: fc.array(anyLine, { minLength: 2, maxLength: 8 }) }),
  fc.record({ lines: listOf((a, b) => `${a},${b},none`) }),
  fc.record({ header: fc.constant("time,user,message"), lines: listOf((a, b) => `${stamp(1)},${a},${b}`) }),
  fc.record({ header: fc.constant("#Fields: time user"), lines: listOf((a) => `10:00:00 ${a.replace(" ", "+")}`) }),
);

test("--grep, --exclude and -N give what grep gives, and a table's header above its rows", async () => {
  const anyOptions = fc.record({ grep: word, exclude: word }, { requiredKeys: [] });
  const check = async ({ header, lines }, options, sizes) => {
    const all = header ? [header, ...lines] : lines;
    const { grep = "", exclude = "never" } = options;
    const numbered = all.map((line, i) => `${i + 1}:${line}\n`);
    const expected = numbered.filter((_, i) => all[i].includes(grep) && !all[i].includes(exclude));
    const filter = compileFilter(specFromOptions({ grep: grep ? [grep] : [], exclude: [exclude] }));
    const settings = { filter, numbersLines: true, keeperNeeds: Needs.Lines };
    const shown = (await showLogs([`${all.join("\n")}\n`], settings, { sizes })).match(/.*\n/g) ?? [];
    // Rows of nothing but words may pass for a table, with any of them for its header.
    const isHeader = (line) => !line.includes(exclude) && (line === header || line.endsWith(",none"));
    const extras = shown
      .slice(0, -1)
      .filter((line) => !expected.includes(line) && isHeader(all[numbered.indexOf(line)]));
    expect(shown.filter((line) => !extras.includes(line))).toEqual(expected);
    expect(new Set(extras.map((line) => all[numbered.indexOf(line)])).size).toBeLessThanOrEqual(1);
  };
  await fc.assert(fc.asyncProperty(anyLog, anyOptions, cutSizes, check), {
    numRuns: 4 * fc.readConfigureGlobal().numRuns,
  });
});
