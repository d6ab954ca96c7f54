import { expect, test } from "vitest";
import { createHighlightStream } from "../../src/index.js";
import { show, uncolor } from "../helpers/colors.js";
import { run, start } from "../helpers/command.js";
import { folder } from "../helpers/files.js";

const filtered = async (text, options) => (await createHighlightStream(options).end(text).toArray()).join("");

test("a level is found behind colours, and behind the NULs that a truncation leaves", async () => {
  for (const line of ["\x1b[31mERROR\x1b[0m x\n", "\0\0\0E0501 10:00:00.1 x\n"])
    expect(uncolor(await filtered(`INFO a\n${line}`, { level: "error" }))).toBe(uncolor(line));
});

test("a line with no level goes with the record above it", async () => {
  const log = "banner\nERROR a\nError: boom\n  at x\nINFO b\n  more\nWARN c";
  expect(uncolor(await filtered(log, { level: "warn" }))).toBe("ERROR a\nError: boom\n  at x\nWARN c");
  expect(uncolor(await filtered(log.replaceAll("\n", "\r"), { level: "error" }))).toBe(
    "ERROR a\rError: boom\r  at x\r",
  );
});

test("records are per file", () => {
  const cwd = folder({ a: "ERROR a\n", b: "  orphan\nERROR b\n" })();
  expect(run(["--level", "error", "a", "b"], { cwd }).text).toBe("a | ERROR a\nb | ERROR b\n");
});

test("it says so when no line had a level", () => {
  expect(run(["--level", "warn"], { input: "a\n" })).toMatchObject({
    stdout: "",
    status: 0,
    stderr: expect.stringContaining("no line had a level"),
  });
  expect(run(["--level", "warn"], { input: "INFO a\n" }).stderr).toBe("");
});

test("patterns see the text without colours or line ends", async () => {
  const log = "\x1b[31mdisk\x1b[0m full\r\nDISK ok\r\n31m\r\nnet full\r\n";
  expect(uncolor(await filtered(log, { grep: ["^disk full$", "31"] }))).toBe("disk full\r\n31m\r\n");
  expect(uncolor(await filtered(log, { grep: ["disk"], exclude: ["FULL"], ignoreCase: true }))).toBe("DISK ok\r\n");
});

test("a colour that a dropped line opens or closes is carried over", async () => {
  expect(show(await filtered("\x1b[35mdrop\nkeep\ndrop\x1b[0m\nkeep\n", { exclude: ["drop"] }))).toBe(
    "<magenta|keep>\nkeep\n",
  );
});

test("the far end of a long line shares its verdict", async () => {
  const tail = "x".repeat(3_000_000);
  expect(
    uncolor(await filtered(`INFO ${tail} ERROR\nERROR ${tail} INFO\n`, { level: "error" })) === `ERROR ${tail} INFO\n`,
  ).toBe(true);
});

test("a live line is judged whole", async () => {
  const { child, text } = start(["--grep", "first|whole"]);
  child.stdin.write("first\nwho");
  await expect.poll(text).toBe("first\n");
  child.stdin.write("le\n");
  await expect.poll(text).toBe("first\nwhole\n");
});
