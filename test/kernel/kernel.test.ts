import fc from "fast-check";
import { expect, test } from "vitest";
import { ENTRY_POINTS, kernel } from "../../src/highlight/kernel/index.js";
import { CANDIDATES, MARKS, RENDERED } from "../../src/highlight/kernel/memory.js";
import { loadText, TEXT_START } from "../../src/highlight/kernel/text.js";
import { createHighlighter } from "../../src/index.js";
import { logBytes } from "../helpers/arbitrary.js";

test("the compiled kernel does just what its source does as JavaScript", () => {
  expect(kernel).not.toBe(ENTRY_POINTS);
  // Loads a theme and some words into the kernel's memory.
  createHighlighter({ highlight: { red: ["log", "a x", "错误"] } }).highlight("x");
  const groups = fc.oneof(fc.constant(-1), fc.integer());
  fc.assert(
    fc.property(logBytes, groups, fc.constantFrom(0x22, 0x27), fc.nat(3), (log, flags, quote, userWords) => {
      const [compiled, source] = [kernel, ENTRY_POINTS].map(({ scanText, countCandidates, render, findLineLevel }) => {
        const end = loadText(log);
        const count = scanText(end, flags, quote, userWords);
        expect(count).toBeLessThanOrEqual(4 * log.length);
        const found = [
          MARKS.slice(0, count),
          CANDIDATES.slice(0, countCandidates()),
          RENDERED.slice(0, render(count, end)),
        ];
        return `${found.join("\n")}\n${findLineLevel(TEXT_START, end)}`;
      });
      expect(compiled).toBe(source);
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});
