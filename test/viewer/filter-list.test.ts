import { describe, expect, it } from "vitest";
import { numbered } from "../helpers/files.js";
import { KEYS, openViewer } from "../helpers/viewer.js";

const LINES = [
  "10:00:00 INFO ping n=1",
  "10:10:00 WARN slow n=2",
  "14:30:20 ERROR boom n=3",
  "15:00:00 INFO ping n=4",
].map((line) => `2025-03-04 ${line}`);
const only = (...numbers) => numbers.map((number) => LINES[number - 1]);
const open = (args = []) =>
  openViewer({ a: `${LINES.join("\n")}\n` }, [...args, "a"], { rows: 12, env: { TZ: "UTC" } });

describe("L", () => {
  it("lists what is in force, and switches, edits and removes it", async () => {
    const viewer = await open(["--exclude", "slow"]);
    await viewer.press("=n>1\r3+ping\rL", [
      "> [x] text     &!slow",
      "  [x] query    =n>1",
      "  [x] level    info and up",
      "  [ ] since    the start",
      "  [ ] until    the end",
      "  [ ] context  none",
      "  [x] colour   +ping",
    ]);
    await viewer.press(" q", only(2, 3, 4), /^ info and up, =n>1 /);
    await viewer.press("L j\r", undefined, /^=n>1$/);
    await viewer.press("\x7f3\rq", only(4), "&!slow, =n>3");
    await viewer.press("Ljdd\r\x15error\rq", only(3), /^ errors only, &!slow /);
  });

  it("gets the keys back from a prompt that is cancelled, and says what is wrong", async () => {
    const viewer = await open();
    await viewer.press("L\r", undefined, /^level:/);
    await viewer.press(KEYS.escape, undefined, "q goes back");
    await viewer.press("j\rsoon\r", undefined, 'cannot read the time "soon"');
  });

  it("changes the window of time that the flags set", async () => {
    const viewer = await open(["--since", "10:05"]);
    await viewer.press("", only(2, 3, 4), "since 10:05");
    await viewer.press("Lj\r\x1514:00\rj\r14:30\rq", only(3), "since 14:00, until 14:30");
    await viewer.press("Ljdq", only(1, 2, 3));
  });

  it("chooses inputs with their rotated copies, as & does", async () => {
    const viewer = await openViewer({ "x.log": "new\n", "x.log.1": "old\n", "y.log": "why\n" }, undefined, { rows: 9 });
    const [x, y] = [["x.log   | new", "x.log.1 | old"], ["y.log   | why"]];
    await viewer.press("", [...x, ...y]);
    await viewer.press("&x.log*\r", x);
    await viewer.press("L");
    await expect.poll(viewer.body).toMatch(/\[x] input +x\.log, with x\.log\.1\n +\[ ] input +y\.log$/);
    await viewer.press("G k q", y, "&y.log");
    await viewer.press("LGk\rq", x, "&!y.log");
  });

  it("chooses inputs whose labels are not shown", async () => {
    const viewer = await openViewer({ a: "one\n", b: "two\n" }, ["--no-label", "a", "b"], { rows: 9 });
    await viewer.press("", ["one", "two"]);
    await viewer.press("LG q", ["one"], "&!b");
  });
});

describe("flags set how it starts", () => {
  it("--baseline as a filter that can be switched off, and --line-number as the numbers", async () => {
    const files = { old: `${LINES[0]}\n`, a: `${LINES.join("\n")}\n` };
    const viewer = await openViewer(files, ["--baseline", "old", "--line-number", "a"], { rows: 9 });
    await viewer.press("", [`2 ${LINES[1]}`, `3 ${LINES[2]}`], "not in old");
    await viewer.press("#L q", LINES);
  });
});

describe("U", () => {
  it("undoes one change of filters after another", async () => {
    const viewer = await open();
    await viewer.press("2&!boom\r", only(2));
    await viewer.press("&\r", only(2, 3));
    await viewer.press("U", only(2));
    await viewer.press("UU", LINES, "no filter is left");
    await viewer.press("U", LINES, "no change of filters to undo");
  });
});

describe("= compares times as times", () => {
  it.each([
    ["time>14:30", [3, 4]],
    ["time < 14:30", [1, 2]],
    ["time <= 14:30", [1, 2, 3]],
    ['ts >= "2025-03-04 10:05" and time<15:00 and n != 2', [3]],
  ])("in %s, and = alone clears that", async (query, kept) => {
    const viewer = await open();
    await viewer.press(`=${query}\r`, only(...kept));
    await viewer.press("=\r", LINES);
  });

  it("or says that it cannot", async () => {
    await (await open()).press("=time>14:30 or n=1\r", LINES, "write times as in");
  });
});

describe("a filter keeps the place", () => {
  const log = numbered(1, 1000, "INFO").replace(/^INFO (10|410|810)$/gm, "ERROR $1");

  it("though it hides the current line", async () => {
    const viewer = await openViewer({ a: log });
    await viewer.press(":700\r", numbered(700, 704, "INFO"));
    await viewer.press("1", ["ERROR 10", "ERROR 410", "ERROR 810"], "line 810 ");
    await viewer.press("4", numbered(700, 704, "INFO"), "line 700 ");
    await viewer.press("&zebra\r", undefined, "0 shown");
    await viewer.press("U", numbered(700, 704, "INFO"), "line 700 ");
  });

  it("until the user moves, or turns the filters off to read round a line", async () => {
    const viewer = await openViewer({ a: log });
    await viewer.press(":700\r1", undefined, "line 810 ");
    await viewer.press("k", undefined, "line 410 ");
    await viewer.press("4", undefined, "line 410 of 1,000  4");
    await viewer.press(":700\r1\t", undefined, /filters off.*line 810 /);
  });
});

describe("the status line", () => {
  it("puts the filters first, and counts inputs whose names would crowd them out", async () => {
    const files = Object.fromEntries(Array.from({ length: 8 }, (_, i) => [`service-${i}.log`, "ERROR timeout n=5\n"]));
    const viewer = await openViewer(files, undefined, { cols: 80 });
    await viewer.press(
      "2&!healthcheck\r&timeout\r=n>=5\r",
      undefined,
      /^ warnings and up, &!healthcheck, &timeout, =n>=5 .*8 files/,
    );
  });
});
