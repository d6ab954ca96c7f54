import fc from "fast-check";
import { expect, test } from "vitest";
import { createSearch } from "../../src/filter/text-patterns.js";
import { countLineFeeds } from "../../src/kernel/index.js";
import { BYTE_ALPHABET } from "../../src/regex/byte-alphabet.js";
import { compilePattern } from "../../src/regex/compile-pattern.js";
import { findRequiredTexts } from "../../src/regex/required-texts.js";

test.each([
  [String.raw`Failed password for \w+ from 10`, ["failed password for "]],
  ["(?i)connection refused", ["connection refused"]],
  ["timeout|refused", ["timeout", "refused"]],
  ["错误", [Buffer.from("错误").toString("latin1")]],
  [String.raw`\d+`, [""]],
])("a search for %s looks for %j", (source, texts) => {
  const { pattern } = compilePattern(source, { dialect: "rust" });
  expect(findRequiredTexts(pattern.forUnicode(), BYTE_ALPHABET)).toEqual(texts);
});

test("looking for the texts that a regex needs finds the same lines as trying it on each", () => {
  const pieces = [
    "a",
    "b",
    "k",
    "s",
    "K",
    "é",
    "É",
    "ж",
    "错",
    "1",
    " ",
    "ab",
    "[ab]",
    "[^a]",
    "[aé]",
    "[\\w]",
    ".",
    "\\d",
    "(a|sk)",
    "b?",
    "a+",
    "^",
    "$",
    "|",
  ];
  const sources = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(""));
  const characters = [..."abksKABéÉжЖ错1  \n\n\r", "ab".repeat(20)];
  const texts = fc.tuple(
    fc.array(fc.constantFrom(...characters), { maxLength: 150, size: "max" }),
    fc.constantFrom("", "", "ſ", "\u212a"),
  );
  const enough = Buffer.alloc(200_000, "\n".padStart(5000, "-"));
  fc.assert(
    fc.property(
      fc.array(sources, { minLength: 1, maxLength: 2 }),
      fc.boolean(),
      texts,
      (regexes, ignoresCase, [parts, odd]) => {
        const text = Buffer.from(parts.join("") + odd);
        const [cold, warm] = [0, 1].map(() => createSearch("grep", regexes, ignoresCase));
        warm.find(enough);
        expect(warm.find(text)).toEqual(cold.find(text));
      },
    ),
  );
});

test("line feeds are counted in any number of bytes", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom("a", "\n"), maxLength: 300, size: "max" }),
      fc.constantFrom(1, 3000),
      (text, times) => {
        expect(countLineFeeds(Buffer.from(text.repeat(times)))).toBe(times * (text.split("\n").length - 1));
      },
    ),
    { numRuns: 100 },
  );
});
