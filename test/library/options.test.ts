import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { createHighlighter, createHighlightStream } from "../../src/index.js";
import { paint, uncolor } from "../helpers/colors.js";
import { file } from "../helpers/files.js";

const LINES = ["alpha 1", "ALPHA ٢", "beta <a>", "café"];

async function kept(options) {
  const output = await createHighlightStream(options).end(LINES.join("\n")).toArray();
  return uncolor(output.join("")).split("\n").filter(Boolean);
}

test.each([/alpha/, /alpha/i, /a/g, /\d/, /caf\w/, /<a/, /\p{Nd}/u, /p{Nd}/, /a/y, /(?<x>a).*\k<x>/])(
  "%s means what it does in JavaScript",
  async (regex) => {
    const matches = (line) => line.search(regex) >= 0;
    expect(await kept({ grep: [regex] })).toEqual(LINES.filter(matches));
    expect(await kept({ exclude: [regex] })).toEqual(LINES.filter((line) => !matches(line)));
    expect(regex.lastIndex).toBe(0);
  },
);

test("ignoreCase holds for a RegExp too, and text beside it is Rust's", async () => {
  expect(await kept({ grep: [/alpha \d/, "caf\\w"], ignoreCase: true })).toEqual(["alpha 1", "café"]);
});

test("one value stands for a list of one", async () => {
  expect(await kept({ grep: /a \S$/i, exclude: "1" })).toEqual(["ALPHA ٢"]);
  expect(await kept({ grep: "beta" })).toEqual(["beta <a>"]);
  const text = "2025-03-04 7 timeout up ::1";
  const rules = file("r.yml", "- { regex: time, color: bold }");
  for (const [name, value] of Object.entries({
    enable: "dates",
    disable: "dates",
    extras: "ipv6",
    profiles: "cisco",
    rules,
  })) {
    expect(paint(text, { [name]: value })).toBe(paint(text, { [name]: [value] }));
    expect(paint(text, { [name]: value })).not.toBe(paint(text));
  }
  expect(paint("timeout", { highlight: { red: "timeout" } })).toBe("<red|timeout>");
});

test("null is no value, and a file's URL is its path", () => {
  const theme = pathToFileURL(file("t.toml", '[numbers]\nstyle = { fg = "red" }'));
  expect(paint("1", { theme, ansi: null, enable: null, grep: undefined, onWarning: expect.fail })).toBe("<red|1>");
});

test.each([
  [{ enable: "dats" }, 'enable: unknown group "dats". Did you mean "dates"?'],
  [{ disable: [1] }, 'disable: expected some text, not "1"'],
  [{ enable: "dates", disable: "urls" }, /^enable and disable cannot be used together/],
  [{ highlight: { red: /a/ } }, "highlight: red: expected some text, not a RegExp"],
  [{ highlight: { rde: "a" } }, 'highlight: unknown colour "rde"'],
  [{ theme: {} }, "theme: expected some text"],
  [{ rules: true }, "rules: expected some text"],
  [{ profiles: [null] }, "profiles: missing"],
  [{ ansi: "stripp" }, 'ansi: unknown mode "stripp"'],
  [{ level: 3 }, "level: expected some text"],
  [{ level: "loud" }, 'unknown level "loud"'],
  [{ exclude: "(" }, /^exclude: regex \(/],
])("%o is refused by name", (options, message) => {
  expect(() => createHighlightStream(options)).toThrow(message);
});

test.each([
  [{ highlight: ["a"] }, "highlight: expected an object"],
  [{ highlight: new Map() }, "highlight: expected an object"],
  [{ enable: true }, "enable: expected some text"],
  [{ grep: () => true }, "grep: expected text or a RegExp, not a function"],
  [{ exclude: 5 }, "exclude: expected text or a RegExp"],
  [{ since: "2025-03-05", until: "2025-03-04" }, "since"],
])("%o, which a release has let pass, gets a warning", (options, message) => {
  const warnings = [];
  createHighlightStream({ ...options, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test("a switch takes any value, and a falsy option is not set", async () => {
  expect(await kept({ grep: "alpha", ignoreCase: 1 })).toEqual(["alpha 1", "ALPHA ٢"]);
  expect(await kept({ grep: "alpha", ignoreCase: "yes" })).toEqual(["alpha 1", "ALPHA ٢"]);
  expect(await kept({ grep: "alpha", ignoreCase: "" })).toEqual(["alpha 1"]);
  expect(await kept({ grep: false, exclude: "", onWarning: false })).toEqual(LINES);
  expect(paint("\x07", { showControls: 1 })).toBe(paint("\x07", { showControls: true }));
  const highlight = { "#ff8800": "a" };
  expect(paint("a", { highlight, colorDepth: 1 })).toBe(paint("a", { highlight, colorDepth: 4 }));
});

test("an option that has no effect is warned of", () => {
  const warnings = [];
  createHighlighter({ ignorecase: true, level: "warn", onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([
    'unknown option "ignorecase". Did you mean "ignoreCase"?',
    'the option "level" is ignored: only createHighlightStream has it',
  ]);
  const emitWarning = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => emitWarning.mockRestore());
  createHighlightStream({ profile: "cisco" });
  expect(emitWarning.mock.calls).toEqual([['unknown option "profile". Did you mean "profiles"?', "TspinWarning"]]);
});
