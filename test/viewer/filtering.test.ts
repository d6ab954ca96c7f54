import { existsSync, linkSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { run } from "../helpers/command.js";
import { numbered } from "../helpers/files.js";
import { openViewer, recordsLog } from "../helpers/viewer.js";

const LINES = ["DEBUG a", "INFO b", "WARN c", "ERROR d", "  at pay", "INFO e", "ERROR f"];
const LOG = `${LINES.join("\n")}\n`;
const only = (...numbers) => numbers.map((number) => LINES[number - 1]);
const open = (args = []) => openViewer({ a: LOG }, [...args, "a"], { rows: 9 });

describe("filters", () => {
  it("go by level, and say what they hide", async () => {
    const viewer = await open();
    await viewer.press("1", only(4, 5, 7), /errors only +3 shown, 4 hidden/);
    await viewer.press("2", only(3, 4, 5, 7), "warnings and up");
    await viewer.press("3", only(2, 3, 4, 5, 6, 7), "info and up");
    await viewer.press("4", LINES);
  });

  it("keep and drop whole records, add up, and are cleared", async () => {
    const viewer = await open();
    await viewer.press("&pay\r", only(4, 5), "&pay");
    await viewer.press("&\r", LINES);
    await viewer.press("&error\r&!r d\r", only(7), "&error, &!r d");
    await viewer.press("&zebra\r", undefined, "0 shown");
    expect(viewer.body()).toMatch(/^No line matches the filters\.\nTab turns them off/);
    await viewer.press("\t", LINES, "filters off");
  });

  it("go line by line in text that has no records", async () => {
    const viewer = await openViewer({ a: numbered(1, 30) });
    await viewer.press("&7\r", ["line 7", "line 17", "line 27"]);
  });

  it("keep the lines under a stamp that has no level", async () => {
    const viewer = await openViewer({ a: "2025-03-04 10:00:00 one\n  more\n2025-03-04 10:00:01 two\n" });
    await viewer.press("&more\r", ["2025-03-04 10:00:00 one", "  more"]);
  });

  it("start as the flags say, and can be widened", async () => {
    const viewer = await open(["--level", "warn", "--exclude", "pay"]);
    await viewer.press("", only(3, 4, 7));
    await viewer.press("4", only(1, 2, 3, 4, 6, 7));
    await viewer.press("&\r", LINES);
  });

  it("go off and on with Tab, staying on the current line in its row", async () => {
    const log = numbered(1, 100_000)
      .replace(/^line (\d*0000)$/gm, "ERROR $1")
      .replaceAll("line", "INFO");
    const errors = [4, 5, 6, 7, 8].map((number) => `ERROR ${number}0000`);
    const viewer = await openViewer({ a: log });
    await viewer.press("1:40000\r/60000\r", errors, "1/1");
    await viewer.press("\t", ["INFO 59998", "INFO 59999", "ERROR 60000", "INFO 60001", "INFO 60002"], "filters off");
    await viewer.press("\t", errors, "errors only");
  });

  it("leave the top line current once the user scrolls", async () => {
    const viewer = await openViewer({ a: numbered(1, 50, "WARN") });
    await viewer.press("f2", numbered(6, 10, "WARN"), "line 6 of 50");
    await viewer.press("k", numbered(5, 9, "WARN"), "line 5 of 50");
  });

  it("show context, with the file's line numbers", async () => {
    const viewer = await openViewer({ a: numbered(1, 40) }, ["a"], { rows: 14 });
    const shown = (first, last) => numbered(first, last).replace(/line (\d+)/g, "$1 line $1");
    await viewer.press("&[13]5\r#c", `${shown(13, 17)}   --\n${shown(33, 37)}`, "context 2");
    await viewer.press("c", undefined, /context 5 +22 shown/);
    await viewer.press("c", ["15 line 15", "35 line 35"]);
  });

  it("judge each input's records apart, and know an input by its label", async () => {
    const viewer = await openViewer({ "a.log": "ERROR x\n  at y\n", "b.log": "plain\nERROR z\n" });
    await viewer.press("1", ["a.log | ERROR x", "a.log |   at y", "b.log | ERROR z"]);
    await viewer.press("4&b.log\r", ["b.log | plain", "b.log | ERROR z"]);
    await viewer.press("/^plain\r", undefined, "1/1");
  });
});

describe("copying", () => {
  it("sends the current record to the clipboard, without colours", async () => {
    const viewer = await openViewer({ a: "INFO a\n\x1b[31mERROR\x1b[0m é\n  at pay\nINFO b\n" });
    await viewer.press("/pay\ry", undefined, "copied 2 lines");
    expect(viewer.raw()).toContain(`\x1b]52;c;${Buffer.from("ERROR é\n  at pay").toString("base64")}\x07`);
  });
});

describe("saving", () => {
  it("asks before it overwrites, and never writes over an input", async () => {
    const viewer = await openViewer({ a: `\x1b[1m${LOG}`, old: "precious" }, ["a"]);
    linkSync(viewer.path("a"), viewer.path("link"));
    const read = (name) => readFileSync(viewer.path(name), "utf8");
    await viewer.press("1snew\r", undefined, "saved 3 lines to new");
    expect(read("new")).toBe("ERROR d\n  at pay\nERROR f\n");
    await viewer.press("sold\r", undefined, "old exists. Overwrite it?");
    await viewer.press("n", undefined, "not saved");
    expect(read("old")).toBe("precious");
    await viewer.press("4sold\ry", undefined, "saved 7 lines");
    expect(read("old")).toBe(LOG);
    await viewer.press("slink\r", undefined, "link is an input");
    await viewer.press("sno/such\r", undefined, "no such file or directory");
    expect([read("a"), existsSync(viewer.path("no"))]).toEqual([`\x1b[1m${LOG}`, false]);
  });

  it("is finished before q quits", async () => {
    const viewer = await openViewer({ a: numbered(1, 200_000) });
    viewer.type("&7$\rsout\rq");
    expect(await viewer.exited).toBe(0);
    expect(readFileSync(viewer.path("out"), "utf8").match(/7\n/g)).toHaveLength(20_000);
  });

  const FILTERS = [
    ["--level", "error"],
    ["--level", "warn", "--exclude", "step3", "-C", "2"],
    ["--grep", "step1499|job 777 ", "--records"],
    ["--grep", "timeout", "--exclude", "step2\\b", "--records", "-B", "300"],
    ["--since", "2025-03-04T11:00:00Z", "--until", "14:00"],
  ];
  const clocks = recordsLog(60_000, { from: 20_000 }).replace(/^\S+T(\S+)Z/gm, "$1");
  const interleave = (a, b) => a.split(/^/m).flatMap((line, i) => [line, b[i] ?? ""]);
  const stampEnvelope =
    (last = "") =>
    (_all, stamp) => {
      last = stamp ?? last;
      return `${last}Z stdout F `;
    };
  const LOGS = {
    "long records": () => ({ a: recordsLog(30_000) }),
    "colours, CRLF and a line of 3 MB": () => ({
      a: `${recordsLog(9000)}ERROR timeout ${"é ".repeat(1e6)}\n${recordsLog(9000, { from: 9000 })}`
        .replaceAll("job", "\x1b[1mjob\x1b[0m")
        .replaceAll("\n", "\r\n"),
    }),
    "two sources in turn": () => ({
      a: interleave(
        recordsLog(9000, { prefix: "api-1  | " }),
        recordsLog(20_000, { prefix: "db-1   | " }).split(/^/m),
      ).join(""),
    }),
    "a container's envelopes": () => ({
      a: recordsLog(20_000)
        .replace(/^(?:(\S+)Z )?/gm, stampEnvelope())
        .replace(/[^\n]+$/, ""),
    }),
    "clocks that pass midnight": () => ({ a: clocks }),
  };

  it.each(Object.keys(LOGS))("keeps what --print does, in a log of many blocks with %s", async (kind) => {
    for (const flags of kind.startsWith("clocks") ? [["--since", "01:00"]] : FILTERS) {
      const viewer = await openViewer(LOGS[kind](), [...flags, "a"], { env: { TZ: "UTC" } });
      await viewer.press("Gsout\r", undefined, "saved");
      const { text } = run([...flags, "--color", "never", "--ansi", "strip", viewer.path("a")], { env: { TZ: "UTC" } });
      const saved = readFileSync(viewer.path("out"), "utf8");
      expect(text.length).toBeGreaterThan(1000);
      expect(saved === text, `${flags.join(" ")}: ${saved.length} bytes for ${text.length}`).toBe(true);
      viewer.type("q");
    }
  });

  it("keeps what --print does of a merge", async () => {
    const flags = ["--merge", "--level", "error", "--time", "utc", "a", "b"];
    const viewer = await openViewer({ a: recordsLog(9000), b: recordsLog(9000, { from: 3 }) }, flags);
    await viewer.press("sout\r", undefined, "saved");
    expect(readFileSync(viewer.path("out"), "utf8") === run(flags, { cwd: viewer.path() }).text).toBe(true);
  });
});
