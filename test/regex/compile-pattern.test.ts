import fc from "fast-check";
import { expect, test } from "vitest";
import { compilePattern } from "../../src/regex/compile-pattern.js";
import { paint } from "../helpers/colors.js";
import { file } from "../helpers/files.js";

const r = String.raw;
const only = { enable: ["uuids"] };
const pcre = (regex, text) =>
  paint(text, { ...only, rules: [file("r.yml", JSON.stringify([{ regex, color: "bold" }]))], onWarning: expect.fail });
const rust = (regex, text) =>
  paint(text, { ...only, theme: file("t.toml", `[[regexes]]\nregex = '''${regex}'''\nstyle = { bold = true }`) });
const marked = (expected) => [expected.replace(/[«»]/g, ""), expected.replaceAll("«", "<bold|").replaceAll("»", ">")];

test.each([
  ["(?i)ab", "«AB» «ab»"],
  ["a(?i)b|c", "«aB» AB «C»"],
  ["(?i:a)b(?i)c(?-i)d", "«AbCd» ABCd AbCD"],
  ["(?x) a \\  [# ] # a comment\n b+", "«a #bb» ab"],
  ["a(?#note)b", "«ab»"],
  [r`(?P<q>['"]).*?(?P=q)`, `«'a"b'» "c`],
  [r`(a)(?<n>b)\1\k<n>`, "«abab»"],
  ["a++a|b{1,2}+b|(?>c+)c", "aaa bb ccc «bbb»"],
  ["ab{2}?", "a «abb»"],
  ["ab{,2}", "«abb»b"],
  [r`\w+ \K\w+`, "a «b» c «d»"],
  [r`\Aa|b\z|c\Z`, "«a» a b c «b»"],
  ["(?ms)^a.b$", "«a b»"],
  ["[[:upper:][:digit:]]+|[[:^ascii:]]", "a«B1» «é»"],
  [r`\p{L}+`, "«żółw» 12"],
  [r`\-\>\:\<`, "«->:<»"],
  [r`a\hb`, "«a b» a1b"],
  ["[]a[&&]+", "«]a[&&»b"],
  [r`[\w-.]+`, "«a-.b» c".replace(" c", " «c»")],
  [r`\Qa.b\E+`, "«a.bb» axb"],
  ["a{2}{2}|b{1, 2}", "«aaaa»aa b «b{1, 2}»"],
  [r`\b+a|(?=b)+.`, "«a»a«b»"],
  ["a{x}", "«a{x}»"],
  [r`\xe2\x9d\xaf+|\101`, "«❯❯» «A»"],
  [r`[\x80-\xff]+`, "a«é❯»"],
  ["x.y|[é❯]", "«x😀y» «❯»"],
  [r`\w+`, "«caf»é"],
  ["a😀?b", "«ab»"],
  [r`a\sb`, "a\nb"],
  ["x*", "é«x»😀"],
])("Python and PCRE: %j", (regex, expected) => {
  const [text, styled] = marked(expected);
  expect(pcre(regex, text)).toBe(styled);
});

test.each([
  [r`\b\w{4}\b`, "«café» «cafe» cafés"],
  ["(?i)échec", "«ÉCHEC»"],
  [r`(?i)\P{Lu}+`, "aA«1»éÉ"],
  [r`(?i)[^\P{Ll}]+`, "«aA»1«éÉ»"],
  [r`(?i)\P{Upper}+`, "aA«1»"],
  [r`(?i)[b\P{Lowercase}]+`, "aA«1B»éÉ"],
  [r`(?i)[^\P{Upper}]+`, "«aA»1«éÉ»"],
  [r`(?i)[\w&&\P{Upper}]+`, "aA«1»éÉ"],
  [r`(?i)\P{ASCII}+`, "kS«é»"],
  [r`(?i)\\P\{a\}`, r`«\p{A}»`],
  [r`\<a\>|\b{start}b`, "«a» aa «b»b"],
  [r`[a-z&&[^b]]+`, "«a»b«c»"],
  [r`[\w--\d]+`, "«a»1"],
  [r`\xe9\u{1F600}\pL\p{Script=Greek}`, "«é😀aλ»"],
  [r`[\w--\d]+`, "«café» 2"],
  [r`[\w&&\D]+`, "«café» ٢"],
  [r`[\w--\d--a]+`, "a«bé»1"],
  [r`[\w--\d&&a-z]+`, "«ab»é1"],
  [r`[\w--^a]+`, "a«bé»^"],
  [r`[^\w--\d]+`, "é« 1»"],
  [r`(?i)[\w--a]+`, "aA«É»"],
  [r`(?<=[\w--\d])!`, "é«!» 1!"],
  ["[a-c~~b-d]+", "«a»bc«d»"],
  ["[--a]+", "«-a»B"],
  ["[a--]+|[b&&]", "«a»-b"],
  ["a{1, 2}b|c{ 2 }", "a«aab» «cc»c"],
  ["a{2}{1}", "«aa»a"],
  ["a{2}+b", "a«aaaab»"],
  ["ba**", "«baa»"],
  ['{"a":1}', '«{"a":1}»'],
  [r`(?-u:\b)a(?-u:\b)`, "é«a»é ba"],
  [r`(?-u:\B)a`, "éa b«a»"],
  [r`(?-u)[\w\s]+\d`, "é«a 1»٢"],
  ["(?i-u)aé", "«Aé» aÉ"],
  ["(?U)a.+b", "«a-b»-b"],
  ["(?U:a.+?b)", "«a-b-b»"],
  [r`\p{scx=Han}+`, "a«漢、»"],
  [r`\p{IsGreek}|\p{Is_Lu}`, "a«λB»"],
  [r`\p{sc!=Greek}`, "«a»λ"],
  [r`\p{punct}`, "«!»+"],
  [r`\b+a|^*b`, "«a»a«b»"],
  [r`\b{start-half}-\b{end-half}`, "a- «-» -a"],
  ["x(?P<é.b[0]>a)", "x«a»"],
])("Rust: %j", (regex, expected) => {
  const [text, styled] = marked(expected);
  expect(rust(regex, text)).toBe(styled);
});

test.each([
  "(a)?(?(1)b|c)",
  "(?|(a)|(b))",
  "(?R)",
  "(*SKIP)a",
  r`\Ga`,
  r`\y`,
  "(?U)a+",
  r`(a)?\1`,
  r`(a)|\1`,
  r`\2(a)`,
  "[a",
  "a)",
  "*a",
  r`\p{Nope}`,
  "[z-a]",
  "a{2,1}",
  "a**",
  "a\\",
])("%j is an error, not a guess", (regex) => {
  expect(() => compilePattern(regex, { dialect: "pcre" })).toThrow(`regex ${regex}: `);
});

test.each([r`\p{age=3.0}`, r`\p{scx=Nope}`, r`(?-u:\xe9)`, r`\b{middle}`, "a{2,1}"])(
  "Rust's %j is an error",
  (regex) => {
    expect(() => compilePattern(regex, { dialect: "rust" })).toThrow(`regex ${regex}: `);
  },
);

test("a regex too large for V8 is refused before it meets a line", () => {
  expect(() => compilePattern("é".repeat(40_000), { dialect: "rust" })).toThrow(/…: Regular expression too large$/);
});

test("a regex that is accepted runs on any line", () => {
  const pieces = r`[ [ [^ ] ] -- && ~~ - a é \w \W \d \s \S \b \B \pL ( ) (?i) (?-u) (?<= + {2}`.split(" ");
  const piece = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(piece, piece, (inside, after) => {
      let pattern = { forUnicode: () => /^/ };
      try {
        ({ pattern } = compilePattern(`[${inside}]${after}`, { dialect: "rust" }));
      } catch {
        fc.pre(false);
      }
      expect(() => "café 漢 2".search(pattern.forUnicode())).not.toThrow();
    }),
  );
});
