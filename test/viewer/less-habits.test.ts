import { existsSync, readFileSync, statSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { History } from "../../src/viewer/history.js";
import { run } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";
import { openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";
import { KEYS, openViewer } from "../helpers/viewer.js";

const LOG = numbered(1, 3000, "INFO").replace(/^INFO (\d*00)$/gm, "ERROR $1");

describe("a count", () => {
  it("goes before a motion, and leaves the level as it was", async () => {
    const viewer = await openViewer({ a: LOG });
    const steps = [
      ["10j", 11],
      ["20G", 20],
      ["12j", 32],
      ["5k", 27],
      ["44g", 44],
      ["7 ", 51],
      ["2000j", "2,051"],
      ["11E", "1,000"],
      ["/77$\r5n", "1,577"],
    ];
    for (const [keys, line] of steps) await viewer.press(keys, undefined, new RegExp(`^ a +line ${line} of`));
    await viewer.press("100%", undefined, "line 3,000 of");
    await viewer.press("U", undefined, "no change of filters");
  });

  it("counts the lines that a filter keeps, where a lone 1 to 4 is a level key", async () => {
    const viewer = await openViewer({ a: LOG });
    await viewer.press("1j", undefined, /errors only.*line 200 of/);
    await viewer.press("14j", undefined, /errors only.*line 1,600 of/);
    await viewer.press("5", undefined, "5: now a motion");
    await viewer.press("#j", undefined, /errors only.*line 1,700 of/);
  });
});

describe("as in less", () => {
  it.each([":q", ":Q", "ZZ"])("%s quits", async (keys) => {
    const viewer = await openViewer({ a: LOG });
    viewer.type(keys);
    expect(await viewer.exited).toBe(0);
  });

  it("-S chops and -N numbers, with or without Enter; any other key gets a hint", async () => {
    const viewer = await openViewer({ a: `${"x".repeat(70)}\nb\n` }, ["a"], { cols: 62, rows: 3 });
    await viewer.press("-S\r", [`${"x".repeat(59)}>`, "b"], "line 1 ");
    await viewer.press("-N", [`1 ${"x".repeat(57)}>`, "2 b"], "line 1 ");
    await viewer.press("-X", undefined, "there are -S and -N");
    await viewer.press("X", undefined, "no key X: h lists the keys");
    await viewer.press("\x1bO2Q\x1b[15;2~\x1b]11;rgb:0/0/0\x07j", undefined, "line 2 ");
  });

  it.each([
    ["+G", "line 3,000 of"],
    ["+F", "following"],
    ["+1200", "line 1,200 of"],
    ["+?R 7|R 12", /line 1,200 of.*2\/2/],
    ["+/R 7", /line 700 of.*1\/1/],
  ])("%s on the command line says where to start", async (word, status) => {
    await (await openViewer({ a: LOG }, [word, "a"])).press("", undefined, status);
  });

  it("-S and -N on the command line chop and number", async () => {
    const viewer = await openViewer({ a: `${"x".repeat(70)}\nb\n` }, ["-SN", "a"], { cols: 62, rows: 3 });
    await viewer.press("", [`1 ${"x".repeat(57)}>`, "2 b"]);
    expect(run(["-S", viewer.path("a")]).stderr).toContain("-S has an effect only in less or with -u");
  });

  it("unless a file has that name", () => {
    expect(run(["+G"], { cwd: folder({ "+G": "mine\n" })() })).toMatchObject({ text: "mine\n", stderr: "" });
    expect(run(["--", "+G"]).stderr).toContain("+G: no such file");
  });

  it("or there is no screen to start on, which is said", () => {
    expect(run(["+G", file("a", "one\n")])).toMatchObject({ text: "one\n", stderr: expect.stringContaining("+G") });
  });

  it.skipIf(!has("less"))("less is given them too", async () => {
    await openTspin(["+1200", file("a", LOG)]).shows(/^ERROR 1200\n/);
    await openTspin(["+/R 7", file("a", LOG)]).shows(/^ERROR 700\n/);
    await openTspin(["-S", file("a", `${"x".repeat(300)}\nb\n`)]).shows(/x>\nb\n/);
  });
});

describe("a prompt", () => {
  it("edits by word, and ignores other keys with Alt", async () => {
    const viewer = await openViewer({ a: LOG });
    await viewer.press("/line 7\x1b\x7f12", undefined, /^\/line 12$/);
    await viewer.press("\x1bbé-\x1bq\x1b[1;5D\x1bd", undefined, /^\/line -12$/);
    await viewer.press(`${KEYS.home}\x1bfs\x1b[1;3C!`, undefined, /^\/lines -12!$/);
  });

  it("remembers across runs, in a private file that can be switched off", async () => {
    const state = folder();
    const path = state("tailspin/history");
    const open = (env = {}) => openViewer({ a: LOG }, ["a"], { env: { XDG_STATE_HOME: state(), ...env } });
    await (await open({ TAILSPIN_HISTORY: "-" })).press("/secret\r", undefined, "not found");
    expect(existsSync(path)).toBe(false);
    await (await open()).press("&R 7\r/é\r", undefined, "not found");
    expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["filter\tR 7\nsearch\té\n", 0o600]);
    await (await open()).press(`&${KEYS.up}`, undefined, /^&R 7$/);
  });

  it("keeps that file short, and spares one that is not its own", () => {
    const lines = numbered(1, 3000, "search\tword");
    const [own, other] = [file("own", lines), file("other", `My notes\n${lines}`)];
    for (const path of [own, other]) expect(new History(path).of("search").at(-1)).toBe("word 3000");
    expect(readFileSync(own, "utf8")).toBe(numbered(2801, 3000, "search\tword"));
    expect(readFileSync(other, "utf8")).toBe(`My notes\n${lines}`);
  });
});
