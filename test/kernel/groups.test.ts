import fc from "fast-check";
import { expect, test } from "vitest";
import { createHighlighter } from "../../src/index.js";
import { GROUPS, LOOK_NAMES } from "../../src/kernel/index.js";
import { cells } from "../helpers/colors.js";
import { STATEMENTS } from "./group-statements.js";

/** The line with `^` for each coloured character but a space. */
const outline = (line, isColored) =>
  [...line].map((character, i) => (character !== " " && isColored(i) ? "^" : character)).join("");

test.each(Object.entries(GROUPS))("%s alone colours its example", (name, { example }) => {
  expect(createHighlighter({ enable: [name] }).highlight(example)).toContain("\x1b[");
});

// The groups of the look go by records, and highlight/look.test.ts has their cases.
test.each(Object.keys(GROUPS).filter((name) => !LOOK_NAMES.includes(name)))("%s agrees with its regex", (name) => {
  const { pieces, regex, skipIf, mayAlso = /(?!)/g } = STATEMENTS[name];
  const statement = new RegExp(regex, "dg");
  const { highlight } = createHighlighter({ enable: [name] });
  const lines = fc
    .array(fc.constantFrom(...pieces.split(" "), " ", " "), { maxLength: 9, size: "max" })
    .map((parts) => parts.join(""));
  let matched = 0;
  fc.assert(
    fc.property(lines, (line) => {
      if (skipIf?.test(line)) return;
      const ranges = [...line.matchAll(statement)].flatMap(({ indices }) =>
        indices.length > 1 ? indices.slice(1).filter(Boolean) : indices,
      );
      const styles = cells(highlight(line));
      for (const { index, 0: word } of line.matchAll(mayAlso))
        if (styles[index][1] !== "") ranges.push([index, index + word.length]);
      matched += ranges.length;
      expect(outline(line, (i) => styles[i][1] !== "")).toBe(
        outline(line, (i) => ranges.some(([start, end]) => i >= start && i < end)),
      );
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
  expect(matched).toBeGreaterThan(0);
});

test("a line's colours do not depend on where it starts in a vector's block", () => {
  const { highlight } = createHighlighter({ extras: ["ipv6", "jvm-stack-trace"] });
  const pieces = Object.values(STATEMENTS).flatMap((statement) => statement.pieces.split(" "));
  const opening = fc.constantFrom("", "2025-03-04 10:00:00 ", "10:00:00 [", '{"level":', "level=");
  const rest = fc.array(fc.constantFrom(...pieces, ..."EWI]|>;= "), { maxLength: 8 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(opening, rest, (...parts) => {
      const line = `${parts.join("")}\n`;
      const alone = highlight(line);
      for (let shift = 1; shift < 64; shift++) expect(highlight("\n".repeat(shift) + line).slice(shift)).toBe(alone);
    }),
    { examples: [["10:00:00 [", "E] lost"]] },
  );
});
