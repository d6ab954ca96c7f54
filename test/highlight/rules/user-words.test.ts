import { expect, test } from "vitest";
import { paint } from "../../helpers/colors.js";
import { file } from "../../helpers/files.js";

const words = (text, list, options) => paint(text, { enable: ["uuids"], highlight: { red: list }, ...options });

test("whole words and phrases: leftmost, then longest", () => {
  expect(words("timed out, timed, untimed", ["timed", "timed out", "out"])).toBe(
    "<red|timed out>, <red|timed>, untimed",
  );
});

test("non-ASCII words and symbols", () => {
  expect(words("échec échecs 发生错误了 a --> b", ["échec", "错误", "-->"])).toBe(
    "<red|échec> échecs 发生<red|错误>了 a <red|-->> b",
  );
});

test("ignoring case", () => {
  expect(words("Fail FAIL ÉCHEC Échec", ["fail", "échec"], { ignoreCase: true })).toBe(
    "<red|Fail> <red|FAIL> <red|ÉCHEC> <red|Échec>",
  );
});

test.each([
  ["/a/x/b", "<yellow|/><green|a><yellow|/><red|x><yellow|/><green|b>"],
  ['"a x b"', '<yellow|"a ><red|x><yellow| b">'],
  ['{"x":[]}', '<faint|{"><red|x><faint|":[]}>'],
  ["ws://a/x", "<red faint|ws>://<blue faint|a><blue|/><red|x>"],
])("a word shows inside %s, and the lower style resumes", (text, expected) => {
  expect(paint(text, { highlight: { red: ["x"] } })).toBe(expected);
});

test.each([
  ["Nov", "23/Nov/2023"],
  ["UTC", "10:00:00 UTC"],
  ["2", "192.0.2.7"],
  ["face", "0b6c52de-face-4c90-9e41-d2f08a7c3b15"],
  ["d2f08a7c3b15", "0b6c52de-face-4c90-9e41-d2f08a7c3b15"],
])("%s shows inside %s", (word, text) => {
  expect(paint(text, { highlight: { 1: [word] } })).toContain(`<1|${word}>`);
});

test("--highlight, then the theme, then rule files, then profiles, then groups", () => {
  const theme = file("t.toml", '[[keywords]]\nwords = ["a b"]\nstyle = { fg = "green" }');
  const rules = [file("r.yml", "- { regex: 'a b down', color: 'f#000001' }")];
  expect(paint("a b down down 1", { highlight: { blue: ["a"] }, theme, rules, profiles: ["generic"] })).toBe(
    "<blue|a><green| b><#000001| down> <red|down> <cyan|1>",
  );
});

test("a thousand words are all found", () => {
  const list = Array.from({ length: 1000 }, (_, i) => `word${i}`);
  expect(words(`${list.join(" ")} word1000`, list)).toBe(`${list.map((word) => `<red|${word}>`).join(" ")} word1000`);
});
