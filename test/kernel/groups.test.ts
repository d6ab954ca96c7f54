import fc from "fast-check";
import { expect, test } from "vitest";
import { createHighlighter } from "../../src/index.js";
import { GROUPS } from "../../src/kernel/index.js";
import { cells } from "../helpers/colors.js";
import { STATEMENTS } from "./group-statements.js";

/** The line with `^` for each coloured character but a space. */
const outline = (line, isColored) =>
  [...line].map((character, i) => (character !== " " && isColored(i) ? "^" : character)).join("");

test.each(Object.entries(GROUPS))("%s alone colours its example", (name, { example }) => {
  expect(createHighlighter({ enable: [name] }).highlight(example)).toContain("\x1b[");
});

test.each(Object.keys(GROUPS))("%s agrees with its regex", (name) => {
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
