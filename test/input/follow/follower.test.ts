import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { start } from "../../helpers/command.js";
import { folder, numbered } from "../../helpers/files.js";
import { has } from "../../helpers/tools.js";

const FIRST = numbered(1, 3);

/** tspin following app.log, by its name or by its folder, once it has shown the first lines. */
async function follow(byFolder, files = {}) {
  const path = folder({ "app.log": FIRST, ...files });
  const tspin = start(byFolder ? ["--no-label", "-n", "3", path()] : ["-f", path("app.log")]);
  const shows = (expected) => expect.poll(tspin.text).toBe(expected);
  await shows(FIRST);
  /** Does `work` while tspin cannot look. */
  const unseen = (work) => {
    tspin.child.kill("SIGSTOP");
    work();
    tspin.child.kill("SIGCONT");
  };
  return { ...tspin, path, log: path("app.log"), shows, unseen };
}

/** Appends each line and renames the log, which leaves its name missing. */
function rotate(log, from, to) {
  for (let n = from; n <= to; n++) {
    fs.appendFileSync(log, numbered(n, n));
    fs.renameSync(log, `${log}.${n}000`);
  }
}

describe.each([
  ["a file", false],
  ["a folder", true],
])("following %s", (_, byFolder) => {
  test("rename and re-create, with a writer that stays on the old file", async () => {
    const { log, shows, stderr } = await follow(byFolder);
    const writer = fs.openSync(log, "a");
    fs.renameSync(log, `${log}.1`);
    fs.writeSync(writer, numbered(4, 4));
    fs.writeFileSync(log, numbered(5, 5));
    await shows(numbered(1, 5));
    fs.writeSync(writer, numbered(6, 6));
    await shows(numbered(1, 6));
    fs.closeSync(writer);
    expect(stderr()).toMatch(/^tspin: .*app\.log was rotated\n$/);
  });

  test("copy and truncate, with lines that only the copy has", async () => {
    const { log, shows, unseen, stderr } = await follow(byFolder);
    unseen(() => {
      fs.appendFileSync(log, numbered(4, 5));
      fs.copyFileSync(log, `${log}.1`);
      fs.writeFileSync(log, numbered(6, 6));
    });
    await shows(numbered(1, 6));
    expect(stderr()).toMatch(/^tspin: .*app\.log was truncated\n$/);
  });

  test.each([
    ["truncation and growth past the old end", numbered(4, 30)],
    ["a rewrite of the same size", numbered(4, 6)],
  ])("%s", async (_name, rewritten) => {
    const { log, shows, unseen } = await follow(byFolder);
    unseen(() => fs.writeFileSync(log, rewritten));
    await shows(FIRST + rewritten);
  });

  test.each([
    ["new text", numbered(4, 5)],
    ["the old text and more", numbered(1, 5)],
  ])("a temp file with %s renamed over it", async (_name, content) => {
    const { log, path, shows } = await follow(byFolder);
    fs.writeFileSync(path(".tmp"), content);
    fs.renameSync(path(".tmp"), log);
    await shows(numbered(1, 5));
  });

  test("deletion and return", async () => {
    const { log, shows } = await follow(byFolder);
    const writer = fs.openSync(log, "a");
    fs.rmSync(log);
    fs.writeSync(writer, numbered(4, 4));
    fs.closeSync(writer);
    await shows(numbered(1, 4));
    fs.writeFileSync(log, numbered(5, 5));
    await shows(numbered(1, 5));
  });

  test("a writer that keeps its offset through a truncation", async () => {
    const { log, shows } = await follow(byFolder);
    const writer = fs.openSync(log, "r+");
    fs.truncateSync(log);
    fs.writeSync(writer, numbered(4, 4), 100_000);
    fs.closeSync(writer);
    await shows(numbered(1, 4));
  });

  test("two rotations between two looks", async () => {
    const { log, shows, unseen } = await follow(byFolder);
    unseen(() => {
      fs.renameSync(log, `${log}.2`);
      fs.writeFileSync(`${log}.1`, numbered(4, 4));
      fs.writeFileSync(log, numbered(5, 5));
    });
    await shows(numbered(1, 5));
  });

  test("rotations that leave the name missing", async () => {
    const { log, shows, unseen } = await follow(byFolder);
    unseen(() => rotate(log, 4, 6));
    await shows(numbered(1, 6));
    unseen(() => rotate(log, 7, 9));
    await shows(numbered(1, 9));
    fs.writeFileSync(log, numbered(10, 10));
    await shows(numbered(1, 10));
  });

  test.each([
    ["missing", () => {}],
    ["taken again", (log) => fs.writeFileSync(log, "")],
  ])("a file last seen empty is read before those that came after it, with the name %s", async (_name, finish) => {
    const { log, shows, unseen } = await follow(byFolder);
    const writer = fs.openSync(log, "a");
    unseen(() => {
      fs.renameSync(log, `${log}.1000`);
      fs.writeFileSync(log, "");
      fs.writeSync(writer, numbered(4, 4));
    });
    fs.closeSync(writer);
    await shows(numbered(1, 4));
    unseen(() => {
      rotate(log, 5, 12);
      finish(log);
    });
    await shows(numbered(1, 12));
  });

  test("a file that is found long after its last write, since the name was missing", async () => {
    const { log, path, shows, unseen } = await follow(byFolder);
    const writer = fs.openSync(log, "a");
    fs.renameSync(log, `${log}.2`);
    fs.writeFileSync(path(".moving"), numbered(5, 5));
    await expect.poll(() => Date.now() - fs.statSync(path(".moving")).mtimeMs).toBeGreaterThan(200);
    fs.writeSync(writer, numbered(4, 4));
    fs.closeSync(writer);
    await shows(numbered(1, 4));
    unseen(() => {
      fs.renameSync(path(".moving"), `${log}.1`);
      fs.writeFileSync(log, numbered(6, 6));
    });
    await shows(numbered(1, 6));
  });

  test("two rotations by copy between two looks", async () => {
    const { log, shows, unseen } = await follow(byFolder);
    unseen(() => {
      fs.copyFileSync(log, `${log}.2`);
      fs.writeFileSync(log, numbered(4, 4));
      fs.copyFileSync(log, `${log}.1`);
      fs.writeFileSync(log, numbered(5, 5));
    });
    await shows(numbered(1, 5));
  });

  test("a line and a character written in two parts", async () => {
    const { log, shows, stdout } = await follow(byFolder);
    const bytes = Buffer.from("line 4\nERROR é\n");
    fs.appendFileSync(log, bytes.subarray(0, 10));
    await shows(numbered(1, 4));
    fs.appendFileSync(log, bytes.subarray(10, -2));
    fs.appendFileSync(log, bytes.subarray(-2));
    await expect.poll(stdout).toContain("\x1b[31mERROR\x1b[0m é\n");
  });

  test("an old file's last line has no newline", async () => {
    const { log, shows } = await follow(byFolder);
    fs.appendFileSync(log, "line 4");
    fs.renameSync(log, `${log}.1`);
    fs.writeFileSync(log, numbered(5, 5));
    await shows(numbered(1, 5));
  });

  test.each(["rename", "copy"])("rotations by %s while the output is blocked", async (method) => {
    const { log, child, text } = await follow(byFolder);
    child.stdout.pause();
    const size = 150_000;
    for (let round = 0; round < 3; round++) {
      fs.appendFileSync(log, numbered(4 + round * size, 3 + (round + 1) * size));
      (method === "copy" ? fs.copyFileSync : fs.renameSync)(log, `${log}.${3 - round}`);
      fs.writeFileSync(log, "");
    }
    child.stdout.resume();
    const expected = numbered(1, 3 + 3 * size);
    await expect.poll(() => text().length, { interval: 200 }).toBe(expected.length);
    expect(text() === expected).toBe(true);
  });

  test.runIf(has("logrotate")).each(["create", "copytruncate"])("logrotate with %s", async (mode) => {
    const { log, shows } = await follow(byFolder);
    const config = folder({ conf: `${log} {\n rotate 9\n compress\n delaycompress\n ${mode}\n}\n` });
    for (let round = 1; round <= 4; round++) {
      fs.appendFileSync(log, numbered(round * 100 - 96, round * 100 + 3));
      execFileSync("logrotate", ["-f", "-s", config("state"), config("conf")]);
    }
    fs.appendFileSync(log, numbered(404, 404));
    await shows(numbered(1, 404));
  });
});

test("a folder does not replay an old file that was out of sight for a moment", async () => {
  const { log, path, shows } = await follow(true);
  const away = folder()("away");
  for (let n = 4; n <= 24; n++) {
    fs.renameSync(log, path(`app.log.${n}`));
    fs.writeFileSync(log, numbered(n, n));
    await shows(numbered(1, n));
  }
  for (const [n, from, to] of [
    [25, path("app.log.4"), away],
    [26, away, path("app.log.4")],
  ]) {
    fs.renameSync(from, to);
    fs.appendFileSync(log, numbered(n, n));
    await shows(numbered(1, n));
  }
});

test("a link that is pointed elsewhere", async () => {
  const path = folder({ "pods/0.log": FIRST, "pods/1.log": numbered(5, 5) });
  fs.symlinkSync(path("pods/0.log"), path("app.log"));
  const { text } = start(["-f", path("app.log")]);
  await expect.poll(text).toBe(FIRST);
  fs.appendFileSync(path("pods/0.log"), numbered(4, 4));
  fs.symlinkSync(path("pods/1.log"), path("next"));
  fs.renameSync(path("next"), path("app.log"));
  await expect.poll(text).toBe(numbered(1, 5));
});

test("a write that sends no event to the folder is found by polling", async () => {
  const { log, shows } = await follow(false);
  const elsewhere = folder()("link");
  fs.linkSync(log, elsewhere);
  fs.appendFileSync(elsewhere, numbered(4, 4));
  await shows(numbered(1, 4));
});

test("files that were rotated before the start are not read", async () => {
  const { log, shows } = await follow(false, { "app.log.1": "old\n" });
  fs.writeFileSync(log, numbered(4, 4));
  await shows(numbered(1, 4));
});

test("several files: labelled, never mixed, and one that is missing only warns", async () => {
  const path = folder({ "a.log": "one\n", "long.log": "two" });
  const { text, stderr } = start(["-f", "a.log", "gone.log", "long.log"], { cwd: path() });
  await expect.poll(text).toBe("a.log    | one\nlong.log | two");
  fs.appendFileSync(path("a.log"), "three\nhalf");
  await expect.poll(text).toContain("two\na.log    | three\n");
  fs.appendFileSync(path("long.log"), "four\n");
  await expect.poll(text).toContain("three\nlong.log | four\n");
  fs.appendFileSync(path("a.log"), " line\n");
  await expect.poll(text).toContain("four\na.log    | half line\n");
  expect(stderr()).toBe("tspin: gone.log: no such file or directory\n");
});

test("a folder: new lines only, new files whole, and no binary, archive or copy", async () => {
  const path = folder({ "a.log": "old\n", "z.log": "old\n" });
  const { text } = start([path()]);
  await expect.poll(() => text() || fs.appendFileSync(path("z.log"), "ready\n")).toContain("z.log | ready\n");
  fs.writeFileSync(path("core"), Buffer.of(1, 2, 0, 0, 3, 10));
  fs.writeFileSync(path("packed"), gzipSync("packed\n"));
  fs.copyFileSync(path("a.log"), path("a.log.bak"));
  fs.writeFileSync(path("b.log"), "new\n");
  await expect.poll(text).toContain("b.log | new\n");
  fs.renameSync(path("b.log"), path("c.log"));
  fs.appendFileSync(path("c.log"), "more\n");
  await expect.poll(() => text().replace(/z.log \| ready\n/g, "")).toBe("b.log | new\nb.log | more\n");
});
