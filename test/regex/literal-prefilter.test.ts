import fc from "fast-check";
import { expect, test } from "vitest";
import { BYTES_BEFORE_PREFILTER } from "../../src/highlight/rules/rule-runner.js";
import { createHighlighter } from "../../src/index.js";
import { compilePattern } from "../../src/regex/compile-pattern.js";
import { ALL_RULES, foldText, LiteralPrefilter } from "../../src/regex/literal-prefilter.js";
import { findRequiredTexts } from "../../src/regex/required-texts.js";
import { file } from "../helpers/files.js";

const r = String.raw;
const rulesFor = (prefilter, line) => prefilter.rulesFor(Buffer.from(line), 0, Buffer.byteLength(line));

test.each([
  [r`\b(?:errors?|fail(?:ed|ure))\b`, ["error", "failed", "failure"]],
  [r`(?i)\b(?:eth|Gi)\d+(?:/\d+)*`, ["eth0", "gi0"]],
  [r`^\w+[#>]`, ["#", ">"]],
  [r`\w+(?= failed)(?<!not)`, [" failed"]],
  ["administratively", ["administ"]],
  ["ab+cd", ["bcd"]],
  ["(?i)ſk", ["sk"]],
  ["❯ ", []],
  [r`down|\w+`, [""]],
  ["(?:up)*", [""]],
  [r`\s`, [""]],
])("%s needs one of %j", (source, texts) => {
  const required = compilePattern(source, { dialect: "pcre" }).pattern.requiredTexts();
  // A text that opens with another adds nothing.
  const shortest = required.filter((text) => !required.some((other) => other !== text && text.startsWith(other)));
  expect(shortest.toSorted()).toEqual(texts);
});

test("a regex that cannot be analysed runs on every line", () => {
  expect(findRequiredTexts(Object.assign(/a/, { toString: () => "/(?future)a/" }))).toEqual([""]);
});

test("the prefilter names just the rules whose text is in the line", () => {
  const text = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength });
  const rules = fc.array(fc.array(text("ab0", 4), { maxLength: 3 }), { maxLength: 40 });
  fc.assert(
    fc.property(rules, text("abAB17 ", 12), (textsOfRules, line) => {
      const isThere = (one) => foldText(line).includes(one);
      const expected = textsOfRules.reduce((bits, texts, i) => bits | (Number(texts.some(isThere)) << i), 0);
      expect(rulesFor(new LiteralPrefilter(textsOfRules), line)).toBe(expected);
    }),
  );
});

test("a line that is not ASCII gets all rules, and a rule with too many texts gets all lines", () => {
  const many = Array.from({ length: 20_000 }, (_, i) => foldText(`_${(i + 1e9).toString(36)}`));
  const prefilter = new LiteralPrefilter([["a"], many, ["b"]]);
  expect(["é", "x", "b"].map((line) => rulesFor(prefilter, line))).toEqual([ALL_RULES, 0b010, 0b110]);
});

const ATOMS = r`a b ab ba B s K 1 2 - \x20 é ſ \d \s \w \W . [ab] [a-c1] [^a] [^\W\d] [é-] [\n-] \p{Lu}`.split(" ");
const grammar = fc.letrec((tie) => ({
  regex: fc.array(tie("sequence"), { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|")),
  sequence: fc.array(tie("part"), { minLength: 1, maxLength: 3 }).map((parts) => parts.join("")),
  part: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: fc.constantFrom(...ATOMS), weight: 8 },
    { arbitrary: fc.constantFrom("^", "$", r`\b`, "(?i)", r`(?-i:(a|b)\1)`, "(?<=ab)", "(?<!a)"), weight: 2 },
    fc.tuple(fc.constantFrom("(?=", "(?!", "(?>", "(?i:"), tie("regex")).map(([open, body]) => `${open}${body})`),
    {
      arbitrary: fc
        .tuple(tie("regex"), fc.constantFrom("", "?", "*", "+", "+?", "++", "{2}", "{0}", "{1,2}"))
        .map(([body, count]) => `(?:${body})${count}`),
      weight: 3,
    },
  ),
}));
const regex = grammar.regex.filter((source) => {
  try {
    return ["pcre", "rust"].every((dialect) => compilePattern(source, { dialect }));
  } catch {
    // A few mixtures of case and references are refused.
    return false;
  }
});
const color = fc.constantFrom("f.red", "f.blue", "bold");
const ruleList = fc.array(fc.record({ regex, color, exclusive: fc.boolean() }), { minLength: 4, maxLength: 8 });
const lines = fc.array(fc.string({ unit: fc.constantFrom(..."aaabbbABsSk12- -é"), maxLength: 8 }), { minLength: 60 });

test("an ASCII line that a regex matches has one of its required texts, even where part of it is masked", () => {
  const short = [""];
  for (const line of short) if (line.length < 4) short.push(...[..."abBsk1 -\n"].map((one) => line + one));
  fc.assert(
    fc.property(regex, fc.constantFrom("pcre", "rust"), (source, dialect) => {
      const { forAscii, requiredTexts } = compilePattern(source, { dialect }).pattern;
      const texts = requiredTexts().filter((text) => !text.includes("\n"));
      const isSkipped = (line) => !texts.some((text) => foldText(line).includes(text));
      expect(short.find((line) => line.search(forAscii) >= 0 && isSkipped(line))).toBeUndefined();
    }),
  );
});

test.each([
  ["ChromaTerm", (rules) => ({ rules })],
  ["PrismTTY", (rules) => ({ profile: { name: "p" }, rules })],
  [
    "highlite",
    (rules) => ({ rules: rules.map(({ regex }) => ({ keyword: regex, is_regex: true, color: { name: "red" } })) }),
  ],
])("%s rules colour the same with the prefilter as without", (_, toDocument) => {
  fc.assert(
    fc.property(ruleList, lines, (rules, log) => {
      const path = file("rules.yml", JSON.stringify(toDocument(rules)));
      const highlighter = createHighlighter({ rules: [path], enable: ["uuids"], onWarning: expect.fail });
      const without = highlighter.highlight(log.join("\n"));
      highlighter.highlight("\n".repeat(BYTES_BEFORE_PREFILTER));
      expect(highlighter.highlight(log.join("\n"))).toBe(without);
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 10 },
  );
});
