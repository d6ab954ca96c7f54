import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { findInputsNamed, groupInputs } from "../../src/viewer/input-names.js";
import { findWords } from "../../src/viewer/text/words.js";
import { parsePattern, patternForWord } from "../../src/viewer/typed-pattern.js";
import { numbered } from "../helpers/files.js";
import { KEYS, openViewer } from "../helpers/viewer.js";

const finds = (typed, line) =>
  parsePattern(typed)
    .regexesFor(line)
    .some((regex) => line.search(regex) >= 0);

describe("what is typed", () => {
  it.each([
    ["[ERROR]", "10:00 [ERROR] x", "10:00 [INFO] x"],
    ["[main]", "[main] x", "[pool] a main"],
    ["[main] Starting", "[main] Starting", "run Starting"],
    ["[1234]", "sshd[1234]: x", "line 1"],
    ["[pool-1-thread-3]", "[pool-1-thread-3] x", "[pool-1-thread-4] x"],
    ["[ERROR]|[WARN]", "[WARN] x", "[INFO] x"],
    ["[ERROR].*disk", "[ERROR] the disk", "[INFO] the disk"],
    ["items[0]", "items[0] is null", "items[1]"],
    ["$5.00", "costs $5.00", "costs 5.00"],
    ["/a?b=1", "GET /a?b=1", "GET /a?c=1"],
    ["C:\\data\\src", "in C:\\data\\src", "in C:\\tmp"],
    ["2+2", "2+2=4", "2"],
    ["[Ee]rror", "an error", "a mirror"],
    ["5[03]0", "530", "510"],
    ["status [45]", "status 404", "status 200"],
    ["^[a-z]+$", "abc", "a1"],
    ["[abc]+d", "cad", "d"],
    ["(?:[abc])", "b", "d"],
  ])("%s finds %j, and not %j", (typed, line, other) => {
    expect([finds(typed, line), finds(typed, other)]).toEqual([true, false]);
  });

  it("is found as text by the scanner too", async () => {
    const lines = ["[INFO] items[0] ok", "[ERROR] costs $5.00", "[WARN] Error"];
    const viewer = await openViewer({ a: `${lines.join("\n")}\n` });
    await viewer.press("/items[0]\r", lines, "1/1");
    await viewer.press("/$5.00\r", lines, /line 2 .*1\/1/);
    await viewer.press("&[ERROR]\r", [lines[1]]);
  });

  it("matches a line as it is stored, or as it is shown", async () => {
    const viewer = await openViewer({
      a: '{"level":50,"msg":"boom","user":"ann"}\n{"level":30,"msg":"M\\u00fcller"}\n',
    });
    await viewer.press("/ERROR\r", undefined, "not found");
    await viewer.press("p/ERROR\r", undefined, "1/1");
    await viewer.press("&user=ann\r", ["ERROR boom  user=ann"]);
    await viewer.press("&\r&Müller\r&u00fc\r", ["INFO  Müller"]);
    const stamped = await openViewer({ a: "04/Mar/2025:11:00:00 +0100 ERROR x\n" }, ["--time", "utc", "a"]);
    await stamped.press("&Mar/2025:11\r&T10:00\r", ["2025-03-04T10:00:00Z ERROR x"], "1 shown");
    await stamped.press("y", undefined, "copied 1 line");
    await stamped.copies("2025-03-04T10:00:00Z ERROR x");
  });

  it("finds overstruck text, which is shown as less shows it", async () => {
    const viewer = await openViewer({ a: "N\bNA\bAM\bME\bE\n_\bé_\bt\nother\n" });
    await viewer.press("/NAME\r", ["NAME", "ét", "other"], "1/1");
    expect(viewer.raw()).toContain("\x1b[4mét");
    await viewer.press("&ét\r", ["ét"]);
  });
});

describe("& takes only a real event whole", () => {
  it("and not the plain output below a stamped line", async () => {
    const viewer = await openViewer({
      a: `2025-03-04 10:00:00 INFO build\n${numbered(1, 50_000, "compiling module")}`,
    });
    await viewer.press("&module 25000\r", ["compiling module 25000"], "1 shown");
    await viewer.press("&\r&module 3$\r", ["compiling module 3"], "1 shown");
    await viewer.press("&\r&!module 25000\r", undefined, "50,000 shown, 1 hidden");
    await viewer.press("&\r&!build\r", undefined, "&!build  50,000 shown, 1 hidden");
    await viewer.press("&\r:9\ry", undefined, "copied 1 line");
  });

  const ERROR = ["10:00:01 ERROR failed", "java.io.IOException: no", "  at HealthCheckFilter.run", "  at Pay.run"];

  it("and drops one only for its first line", async () => {
    const viewer = await openViewer({ a: ["10:00:00 INFO healthcheck", "  took 1ms", ...ERROR, ""].join("\n") });
    await viewer.press("&!healthcheck\r", ERROR.toSpliced(2, 1));
    await viewer.press("&\r&IOException\r", ERROR);
  });

  it("a trace stays whole though plain output follows it", async () => {
    const viewer = await openViewer({ a: `${ERROR.join("\n")}\n${numbered(1, 100)}` });
    await viewer.press("&Pay\r", ERROR);
  });

  it("an indented object is one line to it", async () => {
    const object = (message) => ["{", '  "level": "info",', `  "msg": "${message}"`, "}"];
    const viewer = await openViewer({ a: `${[...object("ping"), ...object("pay")].join("\n")}\n` });
    await viewer.press("&!ping\r", object("pay"));
  });
});

describe("inputs", () => {
  const NAMES = ["x.log", "x.log.1", "x.log.2.gz", "x-2025-03-04.log", "y.json", "z.log.1"];

  it.each([
    ["x.log", ["x.log"]],
    ["x.log*", ["x.log", "x.log.1", "x.log.2.gz"]],
    ["*.json|x.log", ["y.json", "x.log"]],
    ["x*", []],
    [".*", []],
    ["x.log|boom", []],
  ])("%s names %j", (typed, names) => expect(findInputsNamed(NAMES, typed)).toEqual(names));

  it("go with their rotated copies", () => {
    expect(groupInputs(NAMES).map(({ names }) => names)).toEqual([NAMES.slice(0, 4), ["y.json"], ["z.log.1"]]);
  });

  it("each have their own order of day and month, wherever in the log they begin", async () => {
    const files = {
      us: "02/25/2025 10:00:00 INFO a\n".repeat(9000),
      eu: `25/02/2025 10:00:00 INFO b\n${"03/04/2025 10:00:00 INFO c\n".repeat(20_000)}`,
    };
    const viewer = await openViewer(files, ["--time", "utc", "us", "eu"], { rows: 2, env: { TZ: "UTC" } });
    await viewer.press(":29001\r", ["eu | 2025-04-03T10:00:00Z INFO c"]);
  });
});

describe("picking a word", () => {
  it.each([
    ["2025-03-04 10:00:00.123 INFO [exec-2] order 72767 requestId=6564b8a1abcd", "6564b8a1abcd"],
    ['{"time":"2025-03-04T11:00:01Z","user_id":"u-1234567890","request_id":"r7"}', "r7"],
    ['10.0.0.9 - - [04/Mar/2025:11:00:01 +0000] "GET /health HTTP/1.1" 200 2', "10.0.0.9"],
    ["GET /orders/123e4567-e89b-12d3-a456-426614174000/items took 1500ms", "123e4567-e89b-12d3-a456-426614174000"],
    ["10:00:00 INFO retrying req-42", "req-42"],
    ["10:00:00 WARN überfüllt", "überfüllt"],
  ])("in %s begins with %s", (line, word) => {
    expect(findWords(line).toSorted((a, b) => b.score - a.score)[0].text).toBe(word);
  });

  it("offers values and the parts of paths, and no keys", () => {
    expect(findWords('path=/a1/b2 msg="disk full"').map(({ text }) => text)).toEqual([
      "/a1/b2",
      "a1",
      "b2",
      "disk full",
      "disk",
      "full",
    ]);
  });

  it("finds that word and no longer one", () => {
    expect(["req-12 x", "req-123", "id=req-12"].map((line) => finds(patternForWord("req-12"), line))).toEqual([
      true,
      false,
      true,
    ]);
  });

  const FILES = { a: "INFO got req-12\nINFO got req-123\n", b: "INFO other\nERROR lost req-12\n" };

  it("follows an id across files, hides it, searches for it or copies it", async () => {
    const viewer = await openViewer(FILES);
    await viewer.press("*", undefined, /req-12 .*Enter keeps/);
    await viewer.press("\r", ["a | INFO got req-12", "b | ERROR lost req-12"], "&req-12");
    await viewer.press("U*x", ["a | INFO got req-123", "b | INFO other"], "&!req-12");
    await viewer.press("U*/", undefined, /line 4 .*\/req-12 2\/2/);
    await viewer.press(`*${KEYS.left}y`, undefined, "copied lost");
    await viewer.copies("lost");
  });

  it("shows what led up to the line, and how few lines are left", async () => {
    const log = ["INFO got req-12", "INFO other", "ERROR lost req-12", ...Array(9).fill("INFO retry req-12")];
    const viewer = await openViewer({ a: `${log.join("\n")}\n${"INFO other\n".repeat(99)}` }, ["a"], { cols: 40 });
    await viewer.press("e*\r", [log[0], ...log.slice(2, 6)], "11 shown");
    expect(viewer.current()).toBe(log[2]);
  });

  it("pins colours, several at once, until they are cleared", async () => {
    const viewer = await openViewer(FILES);
    await viewer.press("*++oth.r\r");
    await expect.poll(() => ["req-12", "other", "req-123"].map(viewer.backgroundOf)).toEqual([117, 120, -1]);
    await viewer.press("+oth.r\r");
    await expect.poll(() => ["req-12", "other"].map(viewer.backgroundOf)).toEqual([117, -1]);
    await viewer.press("+\r");
    await expect.poll(() => viewer.backgroundOf("req-12")).toBe(-1);
  });
});

describe("a range", () => {
  it("is copied or saved, as far as the filters keep it", async () => {
    const viewer = await openViewer({ a: numbered(1, 100) });
    await viewer.press("/line 20$\rvjj", undefined, /line 22 .*range/);
    expect(viewer.panel()).toBe("  line 19\n| line 20\n| line 21\n> line 22\n  line 23");
    await viewer.press("y", undefined, "copied 3 lines");
    await viewer.copies("line 20\nline 21\nline 22");
    await viewer.press("&7$\r:57\rvkksout\r", undefined, "saved 3 lines");
    expect(readFileSync(viewer.path("out"), "utf8")).toBe("line 37\nline 47\nline 57\n");
    await viewer.press("vGy", undefined, "copied 7 lines");
    await viewer.press("v", undefined, "range");
    await viewer.press(KEYS.escape, undefined, /^(?!.*range)/);
  });
});
