import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { writeElapsed } from "../../src/viewer/frame/elapsed.js";
import { numbered } from "../helpers/files.js";
import { KEYS, openViewer } from "../helpers/viewer.js";

const UTC = { env: { TZ: "UTC" } };

describe("the current line", () => {
  it("is pointed at, and goes on to the lines that are left at either end", async () => {
    const viewer = await openViewer({ a: numbered(1, 5) });
    await viewer.press("jjjy", numbered(1, 5), "copied 1 line");
    await viewer.copies("line 4");
    expect(viewer.current()).toBe("line 4");
    await viewer.press("jjjk", numbered(1, 5), "line 4 of");
    const long = await openViewer({ a: numbered(1, 7) });
    await long.press("jjjj", numbered(3, 7), "line 5 of");
    await long.press("kkk", numbered(1, 5), "line 2 of");
  });

  it("is where the scrolls before a key lead, though they have to wait for the scanner", async () => {
    const viewer = await openViewer({ a: numbered(1, 200_000) });
    await viewer.press("&0000$\r", undefined, "20 shown");
    await viewer.press("&line\rjjjy", undefined, "copied");
    await viewer.copies("line 40000");
  });

  it("is the newest while following", async () => {
    const viewer = await openViewer({ a: numbered(1, 20) }, ["-f", "a"]);
    appendFileSync(viewer.path("a"), numbered(21, 21));
    await viewer.press("", numbered(17, 21));
    await viewer.press("y", undefined, /following +copied/);
    await viewer.copies("line 21");
  });

  it("shares the margin with the errors, their traces too", async () => {
    const viewer = await openViewer({ a: "ERROR a\n  at b\nWARN c\nFATAL d\n" });
    await expect.poll(viewer.panel).toBe(">▌ERROR a\n ▌  at b\n  WARN c\n ▌FATAL d");
  });
});

describe("labels", () => {
  const FILES = { a: `10:00:00 ${"x".repeat(40)} needle\n`, bb: "short\n" };

  it("stand clear of wrapped rows, and stay while the text scrolls sideways", async () => {
    const viewer = await openViewer(FILES, undefined, { cols: 37 });
    await viewer.press("", [`a  | 10:00:00 ${"x".repeat(21)}`, `     ${"x".repeat(19)} needle`, "bb | short"]);
    await viewer.press("w/needle\r", [`a  | ${"x".repeat(9)} needle`, "bb |"]);
    await viewer.press("g", [`a  | 10:00:00 ${"x".repeat(20)}>`, "bb | short"]);
  });

  it("are on each row of a pretty record, as they are printed", async () => {
    const viewer = await openViewer({ a: '{"level":50,"msg":"b","stack":"x\\ny"}\n' }, ["--pretty", "--label", "a"]);
    await viewer.press("", ["a | ERROR b", "a |   stack:", "a |     x", "a |     y"]);
  });
});

it("a hit far into a line stays on screen when wrapping changes", async () => {
  const viewer = await openViewer({ a: `${"x ".repeat(5000)}NEEDLE${" y".repeat(5000)}\nnext\n` });
  for (const [keys, isChopped] of [
    ["w/NEEDLE\r", true],
    ["w", false],
    ["w", true],
  ]) {
    viewer.type(keys);
    await expect.poll(() => [viewer.body().includes("NEEDLE"), />$/m.test(viewer.body())]).toEqual([true, isChopped]);
  }
});

it("a row leaves room for a terminal that draws an emoji's parts side by side", async () => {
  const line = "INFO 👍🏽 👍🏽 deploy finished for order 1234567890123456789";
  const viewer = await openViewer({ a: `${line}\n` }, ["a"], { cols: 50 });
  await viewer.press("", [line.slice(0, -8 - 4), line.slice(-8 - 4)]);
});

describe("going to a time", () => {
  const hours = (day, ...clocks) => clocks.map((clock) => `2025-03-0${day} ${clock}:00:00 INFO x\n`).join("");

  it.each([
    ["in an older copy that is named last", { a: hours(4, 14, 15), "a.1": hours(4, 12, 13) }, 4],
    ["in a copy of the day before", { a: hours(5, "01", "02"), "a.1": hours(4, 12, 13) }, 4],
    ["in a log that is newest first", { a: hours(4, 15, 14, 13, 12) }, 3],
    ["in copies that were joined the wrong way round", { a: hours(4, 14, 15, 12, 13) }, 4],
  ])("finds it %s", async (_kind, files, line) => {
    await (await openViewer(files, undefined, UTC)).press(":13:00\r", undefined, `line ${line} of`);
  });

  it("says so if that is where it was", async () => {
    await (await openViewer({ a: hours(4, 14, 15) }, undefined, UTC)).press(
      ":13:00\r",
      undefined,
      "the first record from 13:00 on",
    );
  });
});

describe("T", () => {
  const LINES = ["00.000 INFO a", "00.250 ERROR b", "00.300 INFO c", "00.400 INFO d", "45.400 ERROR e"].map(
    (line) => `10:00:${line}`,
  );
  const withTimes = (times, lines = LINES) => lines.map((line, i) => `${times[i].padStart(7)} ${line}`);

  it("shows the time since the record above, or since the mark, and sets a long gap off", async () => {
    const viewer = await openViewer({ a: `${LINES.join("\n")}\n` });
    await viewer.press("T", withTimes(["", "+0.250s", "+0.050s", "+0.100s", "+45.0s"]));
    expect(["+0.250s", "+45.0s"].map(viewer.backgroundOf)).toEqual([-1, 221]);
    await viewer.press("1", withTimes(["", "+45.1s"], [LINES[1], LINES[4]]));
    await viewer.press("U:3\rmT", undefined, "since the mark");
    expect(viewer.body().match(/[-+]\S+/g)).toEqual(["-0.300s", "-0.050s", "+0.000s", "+0.100s", "+45.1s"]);
    await viewer.press("Tm", LINES);
  });

  it("writes any time in seven characters", () => {
    expect([9999, 59_999, 60_000, -3_599_999, 86_399_999, 9e7, 1e11].map(writeElapsed)).toEqual([
      "+9.999s",
      "+59.9s",
      "+1m00s",
      "-59m59s",
      "+23h59m",
      "+1d01h",
      "+1157d",
    ]);
  });
});

describe("a paused view", () => {
  it("counts only the new lines that will show, and says when the file is gone", async () => {
    const viewer = await openViewer({ a: numbered(1, 9, "ERROR") }, ["-f", "a"]);
    await viewer.press("1", numbered(5, 9, "ERROR"), "9 shown");
    await viewer.press("k", undefined, "paused: 0 new");
    appendFileSync(viewer.path("a"), `${numbered(1, 4, "INFO")}ERROR 10\n`);
    await viewer.press("", undefined, /10 shown.*paused: 1 new line,/);
    rmSync(viewer.path("a"));
    await viewer.press("G", undefined, /^(?!.*following).*a is gone/);
    writeFileSync(viewer.path("a"), "ERROR back\n");
    await viewer.press("", undefined, /^(?!.*gone).*following/);
    await viewer.press(KEYS.escape);
    expect(viewer.current()).toBe("ERROR back");
  });
});
