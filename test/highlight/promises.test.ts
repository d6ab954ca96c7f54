import fc from "fast-check";
import { expect, test } from "vitest";
import { StreamHighlighter } from "../../src/highlight/highlighter.js";
import { createHighlighter, createHighlightStream } from "../../src/index.js";
import { ProfilePainters } from "../../src/profiles/profile-painters.js";
import { cut, cutSizes, logBytes, logBytesWithEscapes } from "../helpers/arbitrary.js";
import { cells, show, uncolor } from "../helpers/colors.js";

const MIB = 1024 * 1024;
const EVERYTHING = {
  extras: ["ipv6", "jvm-stack-trace"],
  highlight: { red: ["log", "错误", "a x"] },
  profiles: ["cisco"],
};
const painter = new ProfilePainters({
  ...EVERYTHING,
  highlights: Object.entries(EVERYTHING.highlight),
  onWarning: expect.fail,
}).get();

async function streamed(pieces, options = {}) {
  const stream = createHighlightStream(options);
  for (const piece of pieces) stream.write(piece);
  return Buffer.concat(await stream.end().toArray()).toString("latin1");
}

/** As when the input pauses after every piece. */
function paused(pieces, options) {
  const highlighter = new StreamHighlighter(painter, { ansi: "keep", ...options });
  return (
    pieces.map((piece) => highlighter.write(piece).toString("latin1")).join("") + highlighter.end().toString("latin1")
  );
}

test("without the colours, any bytes are back", () => {
  fc.assert(
    fc.property(logBytes, cutSizes, (log, sizes) => {
      expect(uncolor(paused(cut(log, sizes)))).toBe(log.toString("latin1"));
    }),
  );
});

test("a colour never parts the bytes of a character", () => {
  const valid = logBytes.map((log) => Buffer.from(log.toString().replaceAll("\ufffd", "")));
  fc.assert(
    fc.property(valid, cutSizes, (log, sizes) => {
      expect(Buffer.from(paused(cut(log, sizes)), "latin1").toString()).not.toContain("\ufffd");
    }),
  );
});

test("each line closes its own styles", () => {
  fc.assert(
    fc.property(logBytes, (log) => {
      for (const line of paused([log]).split(/[\r\n]/)) expect(cells(`${line}.`).at(-1)).toEqual([".", ""]);
    }),
  );
});

test("any cutting into reads gives the same output", async () => {
  const options = { extras: EVERYTHING.extras, highlight: EVERYTHING.highlight };
  await fc.assert(
    fc.asyncProperty(
      logBytesWithEscapes,
      cutSizes,
      fc.constantFrom("keep", "override", "strip"),
      fc.boolean(),
      async (log, sizes, ansi, showControls) => {
        expect(await streamed(cut(log, sizes), { ...options, ansi, showControls })).toBe(
          await streamed([log], { ...options, ansi, showControls }),
        );
      },
    ),
  );
});

test("nothing is lost of input with escapes, wherever it pauses", () => {
  fc.assert(
    fc.property(
      logBytesWithEscapes,
      cutSizes,
      fc.constantFrom("keep", "override"),
      fc.boolean(),
      (log, sizes, ansi, isTerminal) => {
        expect(uncolor(paused(cut(log, sizes), { ansi, isTerminal }))).toBe(uncolor(log.toString("latin1")));
      },
    ),
  );
});

test("only colours, links and erase-to-end-of-line reach a terminal, wherever the input pauses", () => {
  const allowed = /\x1b\[[\d;:]*m|\x1b\[0?K|\x1b\]8;[^\0-\x1f]*(?:\x07|\x1b\\)/g;
  fc.assert(
    fc.property(logBytesWithEscapes, cutSizes, fc.constantFrom("keep", "strip"), (log, sizes, ansi) => {
      const output = paused(cut(log, sizes), { ansi, showsControls: true });
      expect(output.replace(allowed, " ")).not.toMatch(/[\x01-\x08\x0b\x0c\x0e-\x1f\x7f]|\xc2[\x80-\x9f]/);
    }),
  );
});

test("a line is highlighted up to its first MiB, however it is cut, and the next line is as usual", async () => {
  const log = Buffer.from(`${"took 12 ".repeat(MIB / 4)}\nERROR\n`);
  const output = await streamed([log]);
  const [long, next] = output.split("\n");
  expect(uncolor(long.slice(0, long.lastIndexOf("\x1b"))).length).toBe(MIB - 1);
  expect(show(next)).toBe("<red|ERROR>");
  expect(uncolor(output) === log.toString()).toBe(true);
  expect((await streamed(cut(log, [70_001, 13]))) === output).toBe(true);
});

test.each(["\0", "\r"])("more than a MiB of %j does not count as one line", async (separator) => {
  expect(show((await streamed([Buffer.from(`${separator.repeat(MIB + 5)}ERROR\n`)])).slice(MIB + 5))).toBe(
    "<red|ERROR>\n",
  );
});

test.each(["/a//", "1,", "0a", '"', "a=", "\x1b[1m1"])(
  "a MiB of %j, with a style for nearly each byte, comes out whole",
  (piece) => {
    const line = `{"a":[ ${piece.repeat(MIB / piece.length)}`;
    const output = createHighlighter({ theme: "dusk", colorDepth: 24, highlight: { red: ["a"] } }).highlight(line);
    expect(uncolor(output) === uncolor(line)).toBe(true);
  },
);

test("hundreds of styles change neither the built-in colours nor each other", () => {
  const line = 'ERROR 2025-03-04 10:00:00 "GET /a/b" \x1b[1mtook\x1b[0m 5ms\n';
  const before = createHighlighter().highlight(line);
  const words = Array.from({ length: 300 }, (_, i) => [`#00${(0x1000 + i).toString(16)}`, [`word${i}`]]);
  const { highlight } = createHighlighter({ highlight: Object.fromEntries(words), colorDepth: 24 });
  expect(highlight(line)).toBe(before);
  expect(highlight("word0 word299 7")).toBe(
    "\x1b[38;2;0;16;0mword0\x1b[0m \x1b[38;2;0;17;43mword299\x1b[0m \x1b[36m7\x1b[0m",
  );
});
