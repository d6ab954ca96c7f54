import { expect, test } from "vitest";
import { compilePattern } from "../../../src/config/regex/compile-pattern.js";
import { paint } from "../../helpers/colors.js";
import { file } from "../../helpers/files.js";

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
  [r`\<a\>|\b{start}b`, "«a» aa «b»b"],
  [r`[a-z&&[^b]]+`, "«a»b«c»"],
  [r`[\w--\d]+`, "«a»1"],
  [r`\xe9\u{1F600}\pL\p{Script=Greek}`, "«é😀aλ»"],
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
  "a\\",
])("%j is an error, not a guess", (regex) => {
  expect(() => compilePattern(regex, { dialect: "pcre" })).toThrow(`regex ${regex}: `);
});
