import { expect, test } from "vitest";
import { createHighlighter } from "../../src/index.js";
import { paint, show } from "../helpers/colors.js";

const raw = (text, options) => createHighlighter(options).highlight(text);

test.each([
  ["keep", "<magenta|took 12> and <cyan|13>"],
  ["override", "<magenta|took ><cyan|12> and <cyan|13>"],
  ["strip", "took <cyan|12> and <cyan|13>"],
])("ansi %s", (ansi, expected) => {
  expect(paint("\x1b[35mtook 12\x1b[39m and 13", { ansi })).toBe(expected);
});

test("their colour resumes after ours", () => {
  expect(paint("\x1b[1;38;5;208ma 1 b\x1b[m c", { ansi: "override" })).toBe(
    "<208 bold|a ><cyan bold|1><208 bold| b> c",
  );
});

test("nothing matches inside a sequence", () => {
  const text =
    "\x1b[38;2;10;20;30m\x1b[0m\x1b[10;20H\x1b]8;;https://example.com/1\x1b\\link\x1b]8;;\x1b\\\x1b]0;ERROR 12\x07";
  expect(raw(text)).toBe(text);
});

test("a token may run across a colour", () => {
  expect(paint("192.0\x1b[0m.2.7", { enable: ["ipv4"] })).toBe(paint("192.0.2.7"));
});

test("a colour over several lines is closed and opened again on each", () => {
  const lines = raw("\x1b[1;31mone 1\r\ntwo 2\n\nthree\x1b[0m 3\n").split("\n");
  expect(lines.map(show)).toEqual(["<red bold|one 1>\r", "<red bold|two 2>", "", "<red bold|three> <cyan|3>", ""]);
});

test.each([
  ["38:2::1:2:3", "38;2;1;2;3"],
  ["38:2:1:2:3", "38;2;1;2;3"],
  ["48:5:0;4:3", "4:3;48;5;0"],
  ["1;38;5;0;22", "38;5;0"],
])("SGR %s is understood", (given, restored) => {
  expect(raw(`\x1b[${given}ma\n1`)).toBe(`\x1b[${given}ma\x1b[0m\n\x1b[${restored}m1`);
});

test("control strings are spelt out on request, and links are not", () => {
  const link = "\x1b]8;;https://example.com\x07here\x1b]8;;\x07";
  const text = `\x1b]52;c;QQ==\x07 \x1bPq\x1b\\ \x1b_a\x1b\\ \x1b^b\x1b\\ \x1bXc\x1b\\ \u009d ${link} \x1b]0;open\nnext`;
  expect(raw(text, { showControls: true })).toBe(
    `^[]52;c;QQ==^G ^[Pq^[\\ ^[_a^[\\ ^[^b^[\\ ^[Xc^[\\ <U+009D> ${link} ^[]0;open\nnext`,
  );
  expect(raw(text)).toBe(text);
});

test.each([
  ["a \x1b[c", "a ^[[c"],
  ["\x1b[2J\x1b[Hb", "^[[2J^[[Hb"],
  ["\x1b[1A\x1b[2K", "^[[1A^[[2K"],
  ["\x1b[?1049h\x1b[?25l\x1b[>4;2m", "^[[?1049h^[[?25l^[[>4;2m"],
  ["\x1bc\x1bM\x1b(0", "^[c^[M^[(0"],
  ["a\b\x05\x07\x0e\x0b\x7f\u009bJ", "a^H^E^G^N^K^?<U+009B>J"],
  ["a\x1b[K\tb\x1b[0K\r\n«", "a\x1b[K\tb\x1b[0K\r\n«"],
  ["\x1b[1ma\x1b(B\x1b[m", "\x1b[1ma\x1b[m"],
])("%j reaches a terminal as %j, and a pipe as it is", (text, shown) => {
  expect(raw(text, { showControls: true })).toBe(shown);
  expect(raw(text)).toBe(text);
});
