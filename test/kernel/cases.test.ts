import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cells, uncolor } from "../helpers/colors.js";
import { run } from "../helpers/command.js";

/** The default styles that a token of each kind may be made of. */
const KINDS = {
  plain: [""],
  date: ["magenta", "blue", "red", "faint"],
  number: ["cyan"],
  duration: ["blue", "magenta", "magenta italic"],
  ip: ["blue italic", "red"],
  hex: ["blue italic", "magenta italic", "red"],
  url: ["red faint", "green faint", "blue faint", "blue", "magenta", "cyan", "red"],
  email: ["green underline", "red"],
  path: ["green", "yellow"],
  process: ["yellow", "cyan", "red"],
  key: ["faint", "white"],
  json: ["faint"],
  quote: ["yellow"],
  method: ["green", "yellow", "magenta", "red", "blue"].map((background) => `black on-${background}`),
  true: ["green italic"],
  null: ["red italic"],
  fatal: ["red bold"],
  error: ["red"],
  warn: ["yellow"],
  info: ["white"],
  debug: ["green"],
  ok: ["green"],
  trace: ["faint"],
  frame: ["red faint"],
  bold: ["bold"],
};
const MARK = /«(\w+):(.*?)»/g;
const unmark = (line) => line.replace(MARK, "$2");

const sections = `\n${readFileSync(new URL("cases.txt", import.meta.url), "utf8")}`.split(/^@/m).map((section) => {
  const [flags, ...lines] = section.split("\n");
  return { flags: flags.split(" ").filter(Boolean), lines: lines.filter((line) => line && !line.startsWith("#")) };
});

test.each(sections)("the labelled cases, with flags $flags", ({ flags, lines }) => {
  const output = run(flags, { input: lines.map(unmark).join("\n") }).stdout.split("\n");
  expect(output.map(uncolor)).toEqual(lines.map(unmark));
  const faults = lines.flatMap((line, i) =>
    [...line.matchAll(MARK)].flatMap(({ 1: kind, 2: token, index }) => {
      const start = [...unmark(line.slice(0, index))].length;
      const isFree = (character) => /\s/.test(character) || (kind === "url" && ":/".includes(character));
      const wrong = cells(output[i])
        .slice(start, start + [...token].length)
        .find(([character, style]) => !isFree(character) && !KINDS[kind].includes(style));
      return wrong ? [`${token} should be ${kind}, but has ${wrong}`] : [];
    }),
  );
  expect(faults).toEqual([]);
});
