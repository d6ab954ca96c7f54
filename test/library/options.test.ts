import { expect, test } from "vitest";
import { createHighlightStream } from "../../src/index.js";
import { uncolor } from "../helpers/colors.js";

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
