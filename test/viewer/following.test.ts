import { spawnSync } from "node:child_process";
import { appendFileSync, copyFileSync, renameSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { describe, expect, it } from "vitest";
import { BIN, TSPIN } from "../helpers/command.js";
import { folder, numbered } from "../helpers/files.js";
import { isAlive, openTerminal } from "../helpers/terminal.js";
import { asViewer, KEYS, openViewer } from "../helpers/viewer.js";

describe("following", () => {
  it("is paused by scrolling up, counts the new lines, and is resumed by G", async () => {
    const viewer = await openViewer({ a: numbered(1, 10) });
    await viewer.press("F", numbered(6, 10), "following");
    appendFileSync(viewer.path("a"), numbered(11, 12));
    await viewer.press("", numbered(8, 12));
    await viewer.press("k", numbered(7, 11), "paused: 0 new lines");
    appendFileSync(viewer.path("a"), numbered(13, 15));
    await viewer.press("", numbered(7, 11), "paused: 3 new lines");
    await viewer.press("G", numbered(11, 15), "following");
    await viewer.press(KEYS.escape, numbered(11, 15), /\(END\) +h for help/);
    appendFileSync(viewer.path("a"), numbered(16, 20));
    await viewer.press("", numbered(11, 15), "of 20");
  });

  it("filters and counts hits meanwhile, and keeps a divider under any filter", async () => {
    const viewer = await openViewer({ a: "ERROR a\nINFO b\n" }, ["-f", "a"]);
    await viewer.press("\r1", undefined, "errors only");
    appendFileSync(viewer.path("a"), "INFO c\nERROR d\n");
    await expect.poll(viewer.body).toMatch(/^ERROR a\n── \d\d:\d\d:\d\d ─+\nERROR d$/);
    await viewer.press("/error\r", undefined, "1/2");
    appendFileSync(viewer.path("a"), "ERROR e\n");
    await viewer.press("", undefined, "1/3");
  });

  it("finishes a line that was half written when it opened", async () => {
    const viewer = await openViewer({ a: "one\ntw" }, ["-f", "a"]);
    await viewer.press("", ["one", "tw"]);
    appendFileSync(viewer.path("a"), "o\nthree\n");
    await viewer.press("", ["one", "two", "three"]);
  });

  it("keeps the history across a rename, and across copytruncate", async () => {
    for (const [rotate, word] of [
      [renameSync, "rotated"],
      [(from, to) => [copyFileSync(from, to), truncateSync(from)], "truncated"],
    ]) {
      const viewer = await openViewer({ "a.log": "old\nlast" }, ["-f", "a.log"]);
      rotate(viewer.path("a.log"), viewer.path("a.log.1"));
      appendFileSync(viewer.path("a.log"), "new\n");
      await viewer.press("", ["old", "last", `tspin: a.log was ${word}`, "new"]);
      await viewer.press("/old\r", undefined, "1/1");
    }
  });

  it("says so when the file shrinks under it", async () => {
    const viewer = await openViewer({ a: numbered(1, 100_000) });
    await viewer.press(":50000\r", numbered(50_000, 50_004));
    writeFileSync(viewer.path("a"), "fresh\n");
    await expect.poll(viewer.body).toMatch(/a shrank or was rewritten[\s\S]*fresh$/);
    await viewer.press("/fresh\r", undefined, /line 1 of 1 .*1\/1/);
  });

  it("follows a folder's new files", async () => {
    const viewer = await openViewer({ "logs/a.log": "before\n" }, ["logs"]);
    writeFileSync(viewer.path("logs/b.log"), "hello\n");
    await expect.poll(viewer.body).toMatch(/following 1 file in logs.*\nb\.log \| hello$/);
    await viewer.press("slogs/out\r", undefined, "in a folder that is read");
  });

  it("shows a command's output and exit code; Ctrl+C does not reach it, and q ends it", async () => {
    const failing = await openViewer({}, ["--exec", "seq 20; exit 3"]);
    await failing.press("", ["17", "18", "19", "20", "tspin: the command ended with code 3"], "exit code 3");
    failing.type("q");
    expect(await failing.exited).toBe(3);

    const viewer = await openViewer({}, ["--exec", "echo $$; exec sleep 100"]);
    await expect.poll(viewer.body).toMatch(/^\d+$/);
    const pid = Number(viewer.body());
    await viewer.press("\x03\x03", undefined, "q quits");
    expect(isAlive(pid)).toBe(true);
    viewer.type("q");
    await viewer.exited;
    expect(isAlive(pid)).toBe(false);
  });

  it("loses no line of a flood on stdin, and takes its keys from the terminal", async () => {
    const viewer = asViewer(openTerminal(["sh", "-c", `seq 2000000 | ${TSPIN} -u`], { rows: 3 }));
    await viewer.press("", ["1", "2"], "of 2,000,000");
    await viewer.press("&^\\d*777777$\r", ["777777", "1777777"]);
  });

  it("follows a live pipe by itself", async () => {
    const path = folder({ a: numbered(1, 9) });
    const viewer = asViewer(openTerminal(["sh", "-c", `tail -f a | ${TSPIN} -u`], { rows: 3, cwd: path() }));
    await viewer.press("", numbered(8, 9), "following");
  });

  it("pauses while its temp file cannot be written, and says so", async () => {
    const path = folder();
    const script = `seq 3 | TMPDIR=${path("later")} ${TSPIN} -u`;
    const viewer = asViewer(openTerminal(["sh", "-c", script], { cols: 160 }));
    await viewer.press("", undefined, "reading is paused: cannot write a temp file");
    renameSync(folder()(), path("later"));
    await viewer.press("", ["1", "2", "3"], /\(END\) +h for help/);
  });
});

const ON_SMALL_DISK = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs -o size=24m small "$TMPDIR" && exec "$@"', "-"];

// Where the system lets a user mount a disk that no one else sees.
if (
  spawnSync(ON_SMALL_DISK[0], [...ON_SMALL_DISK.slice(1), "true"], { env: { ...process.env, TMPDIR: tmpdir() } })
    .status === 0
) {
  it("a full disk pauses reading, which the status line and the exit code tell", async () => {
    const viewer = asViewer(
      openTerminal([...ON_SMALL_DISK, process.execPath, BIN, "-u", "--exec", "seq 1e9"], { rows: 3 }),
    );
    await viewer.press("", undefined, /reading is paused: the disk .* is nearly full/);
    await viewer.press("g", ["1", "2"]);
    viewer.type("q");
    expect([await viewer.exited, viewer.raw()]).toEqual([1, expect.stringContaining("not all of the input was read")]);
  });
}
