import { describe, expect, it } from "vitest";
import { numbered } from "../helpers/files.js";
import { KEYS, openViewer } from "../helpers/viewer.js";

const CURRENT_HIT = "48;5;214m";

describe("searching", () => {
  it("goes from hit to hit, counts them, and wraps round only when asked twice", async () => {
    const viewer = await openViewer({ a: numbered(1, 100) });
    await viewer.press("/[258]0$\r", numbered(19, 23), "1/3");
    await viewer.press("n", numbered(49, 53), "2/3");
    await viewer.press("n", numbered(79, 83), "3/3");
    await viewer.press("n", numbered(79, 83), "no more hits below");
    await viewer.press("n", numbered(19, 23), "1/3");
    await viewer.press("G?0$\r", numbered(96, 100), "10/10");
    await viewer.press("n", numbered(89, 93), "9/10");
    await viewer.press("N", numbered(96, 100), "10/10");
    await viewer.press("/zebra\r", numbered(96, 100), "not found: zebra");
  });

  it("marks every hit, and the current one differently", async () => {
    const viewer = await openViewer({ a: "a cat\nno dog\nmy cat\n" });
    await viewer.press("/cat\r", undefined, "1/2");
    expect(viewer.raw()).toContain(`a \x1b[1;38;5;16;${CURRENT_HIT}cat`);
    expect(viewer.raw()).toContain("my \x1b[7mcat");
  });

  it.each([
    ["error", "1/3"],
    ["Error", "1/1"],
    ["\\Serror", "1/1"],
    ["red text", "1/1"],
    ["31m", "not found"],
    ["f(x", "1/1"],
    ["^ÉTÉ$", "1/1"],
  ])("takes %s as the user means it", async (typed, result) => {
    const viewer = await openViewer({ a: "error\nError\n_ERROR f(x\n\x1b[31mred\x1b[0m text\nÉTÉ\nété\n" });
    await viewer.press(`/${typed}\r`, undefined, result);
  });

  it("brings each hit of a long line on screen, wrapped or chopped", async () => {
    const line = `${"x ".repeat(2000)}needle1${" y".repeat(100_000)} needle2${" z".repeat(500)} needle3\n`;
    for (const keys of ["", "w"]) {
      const viewer = await openViewer({ a: `first\n${line}last\n` });
      viewer.type(`${keys}/needle\r`);
      for (const hit of ["needle1", "needle2", "needle3"]) {
        await expect.poll(viewer.body).toContain(hit);
        viewer.type("n");
      }
    }
  });

  it("finds a match that lies across the cut in a long line", async () => {
    const viewer = await openViewer({ a: `${"x".repeat(65_533)}needle${"x".repeat(200_000)}\n` });
    await viewer.press("/needle\r", undefined, "1/1");
  });

  it("cancels a runaway regex, in a search or a filter", async () => {
    const viewer = await openViewer({ a: `${"a".repeat(60)}!\nsecond\n` });
    for (const key of "/&") {
      await viewer.press(`${key}(a+)+$\r`, undefined, /cancelled: .*takes too long/);
      await viewer.press("/second\r", [`${"a".repeat(60)}!`, "second"], "1/1");
    }
  });

  it("steps through the errors, by record", async () => {
    const log = `${numbered(1, 9, "INFO")}ERROR one\n  at ERROR x\n${numbered(1, 9, "INFO")}FATAL two\nINFO end\n`;
    const viewer = await openViewer({ a: log });
    await viewer.press("e", undefined, "line 10 ");
    await viewer.press("e", undefined, "line 21 ");
    await viewer.press("e", undefined, "no error below");
    await viewer.press("E", undefined, "line 10 ");
    await viewer.press("GE", undefined, "line 21 ");
  });
});

describe("a prompt", () => {
  it("edits as a shell does, and remembers", async () => {
    const viewer = await openViewer({ a: "one\n" });
    await viewer.press("/two words\x17", "one", /^\/two$/);
    await viewer.press(`${KEYS.home}a${KEYS.right}é${KEYS.end}\x7f!`, "one", /^\/atéwo!$/);
    await viewer.press(`${KEYS.left}\x15`, "one", /^\/!$/);
    await viewer.press(`\r/b\r/c${KEYS.up}${KEYS.up}`, "one", /^\/!$/);
    await viewer.press(KEYS.down + KEYS.down, "one", /^\/c$/);
    for (const key of [KEYS.escape, "\x03"]) {
      await viewer.press(key, "one", "h for help");
      await viewer.press("/x", "one", /^\/x$/);
    }
  });

  it("takes pasted text as text, and outside a prompt not as keys", async () => {
    const viewer = await openViewer({ a: "one\n" });
    await viewer.press("\x1b[200~q\r\x1b[201~/\x1b[200~a\rq\x03\x1b[2J\n\x1b[201~", "one", /^\/a q\^C\^\[\[2J$/);
  });
});
