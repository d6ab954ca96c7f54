// The theme `auto`, as the library gives it with the background unknown.
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createHighlighter } from "../../src/index.js";
import { logBytes } from "../helpers/arbitrary.js";
import { cells, paint, uncolor } from "../helpers/colors.js";
import { run } from "../helpers/command.js";
import { file, folder } from "../helpers/files.js";
import { readRecords } from "../helpers/records.js";

const STYLES = {
  plain: "",
  bold: "bold",
  quiet: "#808080",
  red: "#e5403c",
  loud: "#e5403c bold",
  green: "#2f9a55",
  picked: "#2f9a55 bold",
  number: "#0f94ad",
  blue: "#3f82e0",
  duration: "#a06ad4",
  link: "#2f9a55 underline",
  badge: "#ffffff bold on-#c81e1e",
};
const AT = "2025-03-04 10:00:00";
const SAMPLES = new URL("../records/samples/", import.meta.url);
const highlight = (text, options) => createHighlighter({ theme: "auto", colorDepth: 24, ...options }).highlight(text);
const withoutErasing = (text) => text.replaceAll("\x1b[K", "");

/** The styles of the last place at which `part` stands. */
function stylesOf(text, part, options) {
  const start = [...text.slice(0, text.lastIndexOf(part))].length;
  const shown = cells(withoutErasing(highlight(text, options))).slice(start, start + [...part].length);
  return [...new Set(shown.map(([, style]) => style))];
}

afterEach(() => vi.unstubAllEnvs());

test.each([
  [`${AT} ERROR [web-1] a.b.Pay - no cart`, "ERROR", "badge"],
  [`${AT} ERROR [web-1] a.b.Pay - no cart`, "[web-1] a.b.Pay -", "quiet"],
  [`${AT} ERROR [web-1] a.b.Pay - no cart`, "no cart", "plain"],
  [`${AT} INFO retrying after ERROR`, "ERROR", "plain"],
  [`${AT} INFO DELETE /a 503`, "DELETE", "bold"],
  [`${AT} INFO DELETE /a 503`, "503", "loud"],
  [`${AT} 192.0.2.1 GET /a - 80 - 192.0.2.7 curl/8 - 500 0 2 15`, "500", "loud"],
  ['{"level":50,"msg":"no cart","user":"ann"}', "50", "badge"],
  ['{"level":50,"msg":"no cart","user":"ann"}', "no cart", "bold"],
  ['{"level":50,"msg":"no cart","user":"ann"}', "ann", "plain"],
  ['level=info msg="paid in full"', "paid in full", "bold"],
  ['{"level":"info","config":{"level":"error"}}', "error", "plain"],
  [`time,level,message\n${AT},error,no cart\n`, "error", "badge"],
  ['[\n  {\n    "level": "error"\n  }\n]\n', "error", "badge"],
  [
    '{\n  "events": [\n    {\n      "level": "error"\n    },\n    {\n      "level": "info"\n    }\n  ]\n}\n',
    "info",
    "blue",
  ],
  ["<11>Mar  4 10:00:00 web1 app: disk gone", "disk gone", "loud"],
  ["TypeError: no cart 7", "TypeError: no cart 7", "loud"],
  ["Error: a\n    at f (a.js:1:1)\nCaused by: no route", "Caused by: no route", "loud"],
  ["a.sh: line 3: 17 Segmentation fault", "Segmentation fault", "loud"],
  ["thread 'main' panicked at a.rs:2:5:\nthe cart is empty", "the cart is empty", "loud"],
  [
    'Traceback (most recent call last):\n  File "a.py", line 6, in f\n    g()\ncart.Empty: no',
    "cart.Empty: no",
    "loud",
  ],
  ['Traceback (most recent call last):\n  File "a.py", line 6, in f\n', '"a.py", line 6', "picked"],
  ['Traceback (most recent call last):\n  File "/usr/lib/python3.11/a.py", line 6, in f\n    g(1)', "g(1)", "quiet"],
  ["Error: a\n    at f (/srv/node_modules/a/b.js:1:1)", "at f (/srv/node_modules/a/b.js:1:1)", "quiet"],
  ["Error: a\n    at pay (/srv/a.js:1:1)", "at pay (", "plain"],
  ["Error: a\n    at pay (/srv/a.js:1:1)", "/srv/a.js:1:1", "picked"],
  [
    "panic: no\n\ngoroutine 1 [running]:\nnet/http.serve(0x1)\n\t/usr/local/go/src/net/a.go:7 +0x1\n",
    "net/http.serve(0x1)",
    "quiet",
  ],
  ["ok 3 - adds", "ok", "picked"],
  ["all is ok now", "ok", "plain"],
  ["not ok 3 - adds", "not ok", "loud"],
  ["  \u2713 adds", "\u2713", "picked"],
  ["Tests: 0 failed, 12 passed", "0 failed", "picked"],
  ["Tests: 2 failed, 12 passed", "2 failed", "loud"],
  [`${AT} INFO job 7 failed to start`, "failed", "plain"],
  ["api-7d   0/1   CrashLoopBackOff   4", "CrashLoopBackOff", "loud"],
  ["@@ -1,2 +1,2 @@\n same\n-old 1\n+new", "-old 1", "red"],
  ["@@ -1,2 +1,2 @@\n same\n-old 1\n+new", "+new", "green"],
  ["@@ -1 +1 @@\n-old\n+new\n- item", "- item", "plain"],
  ["  + actual - expected\n\n  + four\n  - five", "- five", "red"],
  ["Steps:\n- build\n- test", "- test", "plain"],
  ["see src/cart.ts:12:5 now", "src/cart.ts:12:5", "picked"],
  ["to db.example.org:5432", "db.example.org", "plain"],
  ["took 38 ms", "38 ms", "duration"],
  ["sent 7.8 kB", "7.8 kB", "number"],
  ["read 1,234,567 rows", "1,234,567", "number"],
  ["from ::1 port", "::1", "blue"],
  ["get https://example.org/a?b=1", "https://example.org/a?b=1", "link"],
])("in %j, %j is %s", (text, part, style) => {
  expect(stylesOf(text, part)).toEqual([STYLES[style]]);
});

test("an id or a source has a colour that follows from its text", () => {
  const ids = Array.from({ length: 40 }, (_, i) => `4bf92f${1000 + i}`);
  const colors = ids.map((id) => stylesOf(`done trace=${id}`, id).join());
  expect(ids.map((id) => stylesOf(`{"requestId":"${id}"}`, id).join())).toEqual(colors);
  expect(ids.map((id) => stylesOf(`at commit ${id}`, id).join())).toEqual(colors);
  expect(new Set(colors).size).toBeGreaterThan(5);
  expect(colors).toContain(stylesOf("web-1  | up", "web-1").join());
});

test.each(readdirSync(SAMPLES))("in %s, the tint lies behind the lines of errors and no others", (name) => {
  vi.stubEnv("TAILSPIN_BACKGROUND", "dark");
  const text = readFileSync(new URL(name, SAMPLES), "utf8");
  const records = readRecords([text]);
  const painted = highlight(text, { ansi: "strip" }).split("\n");
  for (const [line, { text, level }] of records.entries())
    if (text.trim()) expect([line, painted[line].startsWith("\x1b[48;")]).toEqual([line, /error|fatal/.test(level)]);
});

test("the tint outlasts the log's own colours", () => {
  vi.stubEnv("TAILSPIN_BACKGROUND", "light");
  const shown = cells(withoutErasing(highlight("\x1b[31mERROR\x1b[0m no \x1b[38;5;0;44mcart\x1b[49;39m here\n")));
  expect([0, 6, 9, 14].map((at) => shown[at][1])).toEqual(["red on-#ffe6e6", "on-#ffe6e6", "0 on-blue", "on-#ffe6e6"]);
});

test.each([
  ["#000000", "#240000"],
  ["#002b36", "#3d2129"],
  ["#012456", "#4f193b"],
  ["#ff0000", "#ff0000"],
])("on %s, the tint is the red %s", (background, tint) => {
  vi.stubEnv("TAILSPIN_BACKGROUND", background);
  expect(stylesOf("ERROR no cart\n", "no cart")).toEqual([`on-${tint}`]);
});

test("any text comes back as it was", () => {
  vi.stubEnv("TAILSPIN_BACKGROUND", "dark");
  const highlighter = createHighlighter({ theme: "auto", highlight: [["blue", ["a", "10"]]] });
  const lines = readdirSync(SAMPLES).flatMap((name) => readFileSync(new URL(name, SAMPLES), "utf8").split("\n"));
  const piece = fc.tuple(fc.constantFrom(...lines), fc.nat(60)).map(([line, at]) => line.slice(at % 3 ? 0 : at, 200));
  const anyText = fc.oneof(
    logBytes.map(String),
    fc.array(piece).map((pieces) => pieces.join("\n")),
  );
  fc.assert(
    fc.property(anyText, (given) => {
      const text = given.replaceAll("\x1b", "").toWellFormed();
      expect(uncolor(withoutErasing(highlighter.highlight(text)))).toBe(text);
    }),
  );
});

test("with 16 colours there is no tint, and what is quiet is faint", () => {
  vi.stubEnv("TAILSPIN_BACKGROUND", "dark");
  expect(paint(`${AT} ERROR no`, { theme: "auto", colorDepth: 4 })).toBe(
    `<faint|${AT} ><bright_white bold on-red|ERROR><faint| >no`,
  );
});

describe("a theme", () => {
  const theme = (text) => ({ theme: file("theme.toml", `extends = "auto"\n${text}`) });

  test.each([
    ['[dates]\ndate = { fg = "magenta" }', `${AT} INFO up`, "2025", "magenta"],
    ['[numbers]\nstyle = { fg = "magenta" }', "TypeError: no cart 7", "7", "magenta"],
    [
      '[[keywords]]\nwords = ["cart"]\nstyle = { fg = "magenta" }',
      "Error: a\n    at cart (node:fs:1:1)",
      "cart",
      "magenta",
    ],
    ['[[keywords]]\nwords = ["ERROR"]\nstyle = { fg = "magenta" }', '{"level":50}', "50", "magenta"],
    ['[ids]\nstyles = [{ fg = "magenta" }]', "trace=4bf92f35", "4bf92f35", "magenta"],
    ['[errors]\ntint = { bg = "blue" }', "ERROR no\n", "no", "on-blue"],
  ])("with %j wins over the look", (table, text, part, style) => {
    expect(stylesOf(text, part, theme(table))).toEqual([style]);
  });

  test("may extend another file, and a circle is refused", () => {
    const path = folder({
      "a.toml": 'extends = "b.toml"\n[paths]\nsegment = { fg = "blue" }',
      "b.toml": 'extends = "tailspin"\n[numbers]\nstyle = { fg = "red" }',
      "c.toml": 'extends = "c.toml"',
    });
    expect(paint("7 /a", { theme: path("a.toml") })).toBe("<red|7> <yellow|/><blue|a>");
    expect(() => paint("7", { theme: path("c.toml") })).toThrow("in a circle");
  });

  test("that is a copy of the look changes nothing", () => {
    const copy = file("theme.toml", run(["--generate-default-theme", "--theme", "auto"]).stdout);
    const text = `${AT} ERROR [web-1] no cart 7\nTypeError: no 7\n`;
    expect(highlight(text, { theme: copy })).toBe(highlight(text));
  });

  test.each(["light", "bright", "dusk", "ember"])("%s has the parts of the look", (name) => {
    const path = folder({ "a.toml": `extends = "auto"\n${run(["--generate-default-theme", "--theme", name]).stdout}` });
    expect(stylesOf("TypeError: no", "no", { theme: path("a.toml") })).not.toContain(STYLES.loud);
    expect(stylesOf("TypeError: no", "no", { theme: path("a.toml") })[0]).toMatch(/ bold$/);
  });
});

test.each([
  ["errors", "TypeError: no", "no"],
  ["headers", `${AT} INFO [main] up`, "[main]"],
  ["frames", "Error: a\n    at f (node:fs)", "at f"],
  ["verdicts", "PASS", "PASS"],
  ["places", "a.ts:12", "a.ts"],
  ["ids", "at 2e43fa7", "2e43fa7"],
  ["diffs", "@@ -1 +1 @@\n-old", "old"],
])("--disable %s switches that part off", (group, text, part) => {
  expect([stylesOf(text, part)[0] !== "", stylesOf(text, part, { disable: [group] })]).toEqual([true, [""]]);
});

test.each([
  ["TypeError: no cart 7", "<red|TypeError: no cart ><cyan|7>"],
  ["api-1  | Traceback (most recent call last):", "api-1  | <red|Traceback (most recent call last):>"],
  ["no Traceback (none)", "no Traceback (none)"],
  ["Chrome/120.0.0.0", "Chrome/<cyan|120.0.0.0>"],
  ["Ethernet0/2 is up", "Ethernet0/2 is up"],
  ["a?level=error", "a?<faint|level><white|=>error"],
  ["PASS 2e43fa7", "PASS 2e43fa7"],
])("with tailspin's colours, %j is %j", (line, shown) => {
  expect([paint(line), paint(line, { theme: "tailspin" })]).toEqual([shown, shown]);
});
