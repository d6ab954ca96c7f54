import { expect, test } from "vitest";
import { createHighlighter } from "../../../src/index.js";
import { LEVEL_WORDS } from "../../../src/kernel/index.js";
import { bundledNames } from "../../../src/support/bundled.js";
import { paint, show } from "../../helpers/colors.js";
import { run } from "../../helpers/command.js";
import { file, folder } from "../../helpers/files.js";

const themed = (toml, text, options) => paint(text, { theme: file("theme.toml", toml), ...options });
const numbers = (color) => `[numbers]\nstyle = { fg = ${JSON.stringify(color)} }`;

test("a table replaces the default key by key, and a style as a whole", () => {
  expect(themed('[ipv4]\nnumber = { bg = "bright_blue", bold = true }', "1.2.3.4")).toMatch(
    /^<bold on-bright_blue\|1><red\|\.>/,
  );
  expect(themed("[numbers]\nstyle = {}", "1")).toBe("1");
});

test.each([
  ["#ff8700", 24, "#ff8700"],
  ["#ff8700", 8, "208"],
  ["#303030", 8, "236"],
  ["#ff2020", 4, "bright_red"],
  [208, 24, "208"],
  [28, 4, "green"],
  [9, 4, "bright_red"],
])("%s at %i bits is %s", (color, colorDepth, expected) => {
  expect(themed(numbers(color), "1", { colorDepth })).toBe(`<${expected}|1>`);
});

test("the terminal's depth is read from its variables, and -R overrules it", () => {
  const shown = (env, ...flags) => show(run(["--highlight", "#ff8700:a", ...flags], { input: "a", env }).stdout);
  expect([
    shown({}),
    shown({ COLORTERM: "truecolor" }),
    shown({ TERM: "linux" }),
    shown({ TERM: "linux" }, "-R"),
  ]).toEqual(["<208|a>", "<#ff8700|a>", "<bright_yellow|a>", "<#ff8700|a>"]);
});

test("an empty word or regex is left out", () => {
  const theme = `[[keywords]]\nwords = ["", "b"]\nstyle = { bold = true }\n[[regexes]]\nregex = ''\nstyle = { fg = 1 }`;
  expect(themed(theme, "a b  c")).toBe("a <bold|b>  c");
});

test("a regex with one group styles only that, and the earlier regex wins", () => {
  const regexes = ["id (\\w+)", "(a)(b)", "b|(z)"].map(
    (regex, i) => `[[regexes]]\nregex = '${regex}'\nstyle = { fg = ${i + 1} }\n`,
  );
  expect(themed(regexes.join(""), "id żółw ab b")).toBe("id <1|żółw> <2|ab> <3|b>");
});

test("restyling a level's word restyles its other forms", () => {
  expect(themed('[[keywords]]\nwords = ["ERROR"]\nstyle = { fg = "blue" }', "ERROR [error]")).toBe(
    "<blue|ERROR> [<blue|error>]",
  );
});

test("a background adds no padding, and a border does", () => {
  const keywords = '[[keywords]]\nwords = ["a"]\nstyle = { bg = "red" }\n';
  expect([themed(keywords, "(a)"), themed(`${keywords}border = true`, "(a)")]).toEqual([
    "(<on-red|a>)",
    "(<on-red| a >)",
  ]);
});

test("another quote character", () => {
  expect(themed(`[quotes]\nquote_token = "'"`, `'it's' "b"`)).toBe(`<yellow|'it's'> "b"`);
});

test("the printed default theme changes nothing", () => {
  const printed = run(["--generate-default-theme"]).stdout;
  for (const options of [{}, { disable: ["keywords"] }])
    expect(themed(printed, "ERROR /a/GET 1", options)).toBe(paint("ERROR /a/GET 1", options));
});

test.each(bundledNames("themes"))("the %s theme styles every level word", (theme) => {
  expect(Object.keys(LEVEL_WORDS).filter((word) => paint(word, { theme }) === word)).toEqual([]);
});

test.each([
  [numbers("cyna"), '[numbers] style.fg: unknown colour "cyna". Did you mean "cyan"?'],
  [numbers(256), '[numbers] style.fg: unknown colour "256". Use a name, 0 to 255, or "#rrggbb"'],
  ["[numbrs]", 'unknown table "numbrs". Did you mean "numbers"?'],
  ["[uuids]\nleter = {}", '[uuids]: unknown key "leter". Did you mean "letter"?'],
  ["[numbers]\nstyle = { itallic = true }", '[numbers] style: unknown key "itallic". Did you mean "italic"?'],
  ['[numbers]\nstyle = "red"', '[numbers] style: expected a style such as { fg = "red" }, not "red"'],
  ["[[regexes]]\nregex = '(a'\nstyle = {}", "[[regexes]] entry 1: regex (a: a ( has no )"],
  ["[[keywords]]\nstyle = {}", "[[keywords]] entry 1: words: missing; expected a list of words"],
  ["[numbers", "line 1, column"],
  [`#${"x".repeat(1024 * 1024)}`, "larger than 1 MiB"],
])("a fault is named in one line, with exit code 2 (%#)", (toml, message) => {
  const { stderr, status } = run(["--theme", "t.toml"], { cwd: folder({ "t.toml": toml })() });
  expect(stderr).toContain(`tspin: t.toml: ${message}`);
  expect([status, stderr.trimEnd().split("\n").length]).toEqual([2, 1]);
});

test("an unknown theme name suggests the nearest", () => {
  expect(() => createHighlighter({ theme: "ligth" })).toThrow('Did you mean "light"?');
});

test("where the theme is looked for, in order", () => {
  const places = [
    "flag.toml",
    "env.toml",
    "xdg/tailspin/theme.toml",
    "old/tailspin/config.toml",
    ".config/tailspin/theme.toml",
    "shared/tailspin/theme.toml",
  ];
  const path = folder({
    ...Object.fromEntries(places.map((place, i) => [place, numbers(100 + i)])),
    "xdg/tailspin/config.toml": numbers(1),
  });
  const found = (env, ...flags) =>
    places[Number(/\d+/.exec(show(run(flags, { input: "1", env: { HOME: path(), ...env } }).stdout))) - 100];
  expect([
    found({ TAILSPIN_THEME: path("env.toml") }, "--theme", path("flag.toml")),
    found({ TAILSPIN_THEME: path("env.toml") }),
    found({ XDG_CONFIG_HOME: path("xdg") }),
    found({ XDG_CONFIG_HOME: path("old") }),
    found({ XDG_CONFIG_HOME: "", TAILSPIN_THEME: "" }),
    found({ XDG_CONFIG_HOME: path("none"), XDG_CONFIG_DIRS: `${path("none")}:${path("shared")}` }),
  ]).toEqual(places);
});

test.each([
  ["a BOM and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16 with no BOM", (text) => Buffer.from(text, "utf16le").swap16()],
])("config saved with %s loads", (_, save) => {
  expect(themed(save(numbers("red")), "1")).toBe("<red|1>");
  expect(paint("é", { rules: [file("r.yml", save("rules:\n- regex: é\n  color: bold\n"))] })).toBe("<bold|é>");
});
