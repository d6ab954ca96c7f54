import { describe, expect, it } from "vitest";
import { numbered } from "../helpers/files.js";
import { KEYS, openViewer, recordsLog } from "../helpers/viewer.js";

const from = (first) => numbered(first, first + 4);

describe("moving", () => {
  it("has less's keys, and stops at both ends", async () => {
    const viewer = await openViewer({ "a.log": numbered(1, 100) });
    await viewer.press("", from(1), /a\.log +line 1 of 100 +3% +h for help/);
    const steps = [
      ["j", 2],
      [KEYS.down, 3],
      ["\r", 4],
      ["k", 3],
      [KEYS.up, 2],
      [" ", 7],
      ["f", 12],
      [KEYS.pageDown, 17],
      ["b", 12],
      [KEYS.pageUp, 7],
      ["d", 10],
      ["u", 7],
      ["G", 96, 100],
      ["jfk", 95, 99],
      ["g", 1],
      ["kbj", 2],
      [KEYS.end, 96, 100],
      [KEYS.home, 1],
      // Ctrl with N and E, P and Y, F and V, B, D and U.
      ["\x0e\x05", 3],
      ["\x10\x19", 1],
      ["\x06\x16", 11],
      ["\x02", 6],
      ["\x04", 9],
      ["\x15", 6],
      [">", 96, 100],
      ["<", 1],
    ];
    for (const [keys, top, current = top] of steps) await viewer.press(keys, from(top), `line ${current} of 100`);
    await viewer.press("G", from(96), "(END)");
    viewer.type("q");
    expect(await viewer.exited).toBe(0);
  });

  it("wraps, chops and scrolls sideways", async () => {
    const viewer = await openViewer({ a: "0123456789abcdefghijABCDEFGHIJxyz\nshort\n" }, ["a"], { cols: 22 });
    await viewer.press("", ["0123456789abcdefghij", "ABCDEFGHIJxyz", "short"]);
    await viewer.press("w", ["0123456789abcdefghi>", "short"]);
    await viewer.press(KEYS.right, ["abcdefghijABCDEFGHI>"]);
    await viewer.press(KEYS.right + KEYS.right, ["ABCDEFGHIJxyz"]);
    await viewer.press(KEYS.left + KEYS.left, ["0123456789abcdefghi>", "short"]);
    await viewer.press("w", ["0123456789abcdefghij", "ABCDEFGHIJxyz", "short"]);
  });

  it("goes to a line, a share or a time", async () => {
    const viewer = await openViewer({ a: recordsLog(40_000).replace(/^ .*\n/gm, "") }, ["a"], { env: { TZ: "UTC" } });
    await viewer.press(":31200\r", undefined, "line 31,200 of 40,000");
    expect(viewer.body()).toMatch(/^\S+ \w+ job 31199 /);
    await viewer.press(":50%\r", undefined, /line 20,\d+ of 40,000 +50%/);
    await viewer.press(":10:30\r", undefined, "line 1,801 ");
    await viewer.press(":2025-03-04T20:00:01Z\r", undefined, "line 36,002 ");
    await viewer.press(":23:00\r", undefined, "no record is as late as 23:00");
    await viewer.press(":soon\r", undefined, 'cannot go to "soon"');
    await viewer.press(":99999\r", undefined, "the last line is 40,000");
  });

  it("shows the file's line numbers, also with --lines", async () => {
    for (const lines of ["3", "+8"]) {
      const viewer = await openViewer({ a: numbered(1, 10) }, ["-n", lines, "a"]);
      await viewer.press("#", [" 8 line 8", " 9 line 9", "10 line 10"]);
    }
  });

  it("marks lines, and goes from mark to mark", async () => {
    const viewer = await openViewer({ a: numbered(1, 100) });
    await viewer.press("'", from(1), "no line is marked");
    await viewer.press(":20\rm:70\rmg'", `* ${from(20).replaceAll("\n", "\n  ")}`);
    await viewer.press("'", undefined, "line 70 ");
    await viewer.press("'", undefined, "line 20 ");
    await viewer.press("m'm", from(70), "unmarked");
  });

  it("keeps the top line through a resize", async () => {
    const viewer = await openViewer({ a: numbered(1, 100, "a line of some length") });
    await viewer.press(":50\r", numbered(50, 54, "a line of some length"));
    viewer.resize(18, 5);
    await viewer.press("", ["a line of some l", "ength 50", "a line of some l", "ength 51"]);
    viewer.resize(40, 3);
    await viewer.press("", numbered(50, 51, "a line of some length"));
  });

  it("has a help of two screens, the everyday keys on the first, which q only closes", async () => {
    const viewer = await openViewer({ a: "one\n" }, ["a"], { rows: 24, cols: 80 });
    await viewer.press("h", undefined, "Space for more");
    expect(viewer.body()).toMatch(/Space b +A page down[\s\S]*Tab +All filters off[\s\S]*q +This help; quit/);
    await viewer.press(" ", undefined, /Help +q goes back/);
    await viewer.press("q", "one", "h for help");
  });
});
