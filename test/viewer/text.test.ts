import { gzipSync } from "node:zlib";
import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import { widthOf } from "../../src/support/widths.js";
import { openViewer } from "../helpers/viewer.js";

describe("a log's text", () => {
  it("has its colours and links, and no other control", async () => {
    const link = "\x1b]8;;https://example.com\x1b\\";
    const log = `\x1b[35mone\ntwo\x1b[0m ${link}here\x1b]8;;\x1b\\\n\x1b]0;owned\x07\x1b[2Ja\0\u009b\u202eb\n`;
    const viewer = await openViewer({ a: log, "\x1b]0;name\x07": "" }, ["--no-label", "a", "\x1b]0;name\x07"]);
    await viewer.press("", ["one", "two here", "^[]0;owned^G^[[2Ja^@<U+009B><U+202E>b"], "^[]0;name^G");
    expect([viewer.colorOf("one"), viewer.colorOf("two"), viewer.title()]).toEqual([5, 5, ""]);
    expect(viewer.raw()).toContain(`${link}here\x1b]8;;\x1b\\`);
  });

  it("is coloured by the user's flags, or not at all", async () => {
    const viewer = await openViewer({ a: "a zebra\n" }, ["--highlight", "green:zebra", "a"]);
    await viewer.press("", "a zebra");
    expect(viewer.colorOf("zebra")).toBe(2);
    const plain = await openViewer({ a: "ERROR 12\n" }, ["a"], { env: { NO_COLOR: "1" } });
    await plain.press("", "ERROR 12");
    expect(plain.colorOf("ERROR")).toBe(-1);
  });

  it("gets the profile that is detected, in place and through the spool", async () => {
    const log = "Cisco IOS Software, Version 15.2\nGigabitEthernet0/1 is up\n";
    const colorWith = async (args, content) => {
      const viewer = await openViewer({ a: content }, [...args, "a"]);
      await viewer.press("", log);
      return viewer.colorOf("GigabitEthernet");
    };
    const named = await colorWith(["--profile", "cisco"], log);
    expect(await colorWith([], log)).not.toBe(named);
    for (const content of [log, gzipSync(log)]) expect(await colorWith(["--profile", "auto"], content)).toBe(named);
  });

  it("keeps the layout with tabs, wide characters, marks and bad bytes", async () => {
    const log = Buffer.concat([Buffer.from("a\tb\nx日本語日本語\n123456789e\u0301z\n"), Buffer.of(0xff, 0x41)]);
    const viewer = await openViewer({ a: log }, ["a"], { cols: 10, rows: 8 });
    await viewer.press("", ["a       b", "x日本語日", "本語", "123456789e\u0301", "z", "\ufffdA"]);
  });

  it.each([
    ["a progress bar", "10%\r50%\r100%\r\ndone\n", ["100%", "done"]],
    ["lines that end with CR", "one\rtwo\r", ["one", "two"]],
    ["a byte-order mark", "\ufeffone\n", ["one"]],
    ["UTF-16", Buffer.from("\ufeffoné\ntwo\n", "utf16le"), ["oné", "two"]],
    ["an archive", gzipSync("one\ntwo\n"), ["one", "two"]],
    ["nothing", "", ["No lines yet."]],
  ])("may be %s", async (_kind, content, rows) => {
    await (await openViewer({ a: content })).press("", rows);
  });

  it("may be one line of 100 MB", async () => {
    const log = Buffer.concat([
      Buffer.from("INFO first\nERROR "),
      Buffer.alloc(1e8, "word "),
      Buffer.from("end\nINFO last\n"),
    ]);
    const viewer = await openViewer({ a: log });
    viewer.type("G");
    await expect.poll(viewer.body).toMatch(/end\nINFO last$/);
    await viewer.press("1", undefined, "1 shown, 2 hidden");
    await expect.poll(viewer.body).toMatch(/end$/);
    await viewer.press("wg/end\r", undefined, "1/1");
    await expect.poll(viewer.body).toMatch(/ end$/);
  });
});

describe("widths", () => {
  const CHARACTERS = [
    "a",
    "é",
    "e\u0301",
    "日",
    "ｱ",
    "Ａ",
    "한",
    "😀",
    "👍🏽",
    "👨‍👩‍👧",
    "🇩🇪",
    "❤️",
    "❤",
    "1️⃣",
    "\u200b",
    "ก้",
    "─",
    "𝒜",
  ];

  it("are string-width's, for every pair of some hard characters", () => {
    for (const text of CHARACTERS.flatMap((first) => CHARACTERS.map((second) => first + second)))
      expect(widthOf(text), JSON.stringify(text)).toBe(stringWidth(text));
  });
});
