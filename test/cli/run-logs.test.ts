import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { expect, test } from "vitest";
import { show } from "../helpers/colors.js";
import { IS_LINUX, run, shell, start, TSPIN } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";
import { isAlive, openShell, openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

test.each(["", "one", "\n\n", "a\r\nb\r", "\0\0ERROR 1\n"])("%j comes back from a file and from stdin", (input) => {
  expect([run([file("a.log", input)]).text, run([], { input }).text]).toEqual([input, input]);
});

test("a line appears as it arrives, and so does an unfinished one", async () => {
  const { child, text, exited } = start([]);
  child.stdin.write("one\nProceed? ");
  await expect.poll(text).toBe("one\nProceed? ");
  child.stdin.end("y\n");
  expect([await exited, text()]).toEqual([0, "one\nProceed? y\n"]);
});

test("a slow reader holds the input back", async () => {
  const { child, text, exited } = start([]);
  child.stdout.pause();
  const log = numbered(1, 1_500_000);
  child.stdin.end(log);
  await expect.poll(() => child.stdout.readableLength).toBeGreaterThan(0);
  // Another tspin takes longer to do the whole log than this one would, were it not held back.
  run([], { input: log });
  await new Promise(setImmediate);
  expect(child.stdin.writableFinished).toBe(false);
  child.stdout.resume();
  expect([await exited, text() === log]).toEqual([0, true]);
});

test("a reader that goes away is no error", () => {
  expect(shell(`${TSPIN} -p ${file("a.log", numbered(1, 500_000))} | head -1`)).toMatchObject({
    text: "line 1\n",
    stderr: "",
    status: 0,
  });
});

test.runIf(existsSync("/dev/full"))("a full output is one", () => {
  expect(shell(`echo a | ${TSPIN} >/dev/full`)).toMatchObject({
    status: 1,
    stderr: "tspin: cannot write to stdout: no space left on device\n",
  });
});

test("FIFOs, <(cmd), devices and -", () => {
  const cwd = folder({ "a.log": "file\n" })();
  execFileSync("mkfifo", ["fifo"], { cwd });
  const script = `echo fifo >fifo & echo stdin | ${TSPIN} --no-label fifo <(echo cmd) /dev/null - a.log`;
  expect(shell(script, { cwd })).toMatchObject({ text: "fifo\ncmd\nstdin\nfile\n", status: 0 });
});

test("a file beats stdin, and one that is missing does not stop the others", () => {
  const cwd = folder({ "a/x.log": "one", "b/x.log": "two\n" })();
  expect(run(["a/x.log", "gone\x1b]0;", "b/x.log"], { cwd, input: "no\n" })).toMatchObject({
    text: "a/x.log | one\nb/x.log | two\n",
    stderr: "tspin: gone^[]0;: no such file or directory\n",
    status: 1,
  });
});

test.each([
  [0, "a\nb\n", ""],
  [1, "a\nb\n", "b\n"],
  [1, "a\nb", "b"],
  [2, "\n\n\n", "\n\n"],
  [9, "a\nb\n", "a\nb\n"],
  [20_000, numbered(1, 50_000), numbered(30_001, 50_000)],
])("-n %i (%#)", (count, input, expected) => {
  expect([run(["-n", count, file("a.log", input)]).text, run(["-n", count], { input }).text]).toEqual([
    expected,
    expected,
  ]);
});

test("-n does not read the rest of a terabyte", () => {
  const path = folder()("sparse.log");
  const fd = openSync(path, "w");
  ftruncateSync(fd, 1e12);
  writeSync(fd, "\none\ntwo\n", 1e12);
  closeSync(fd);
  expect(run(["-n", "1", path]).text).toBe("two\n");
});

test("--exec shows stdout and stderr in order, and returns the command's code", () => {
  // On a Mac the pipe is a socket. Its /dev/stderr opens one, but that of a Linux which only acts as a Mac does not.
  const stderr = process.env.MACOS_TOOLS ? "&2" : "/dev/stderr";
  expect(run(["--exec", `echo a; echo b >${stderr}; echo c; exit 7`])).toMatchObject({
    text: "a\nb\nc\n",
    stderr: "",
    status: 7,
  });
});

test("ending tspin ends the command, its children and its orphans", async () => {
  // macOS hides the mark of its own programs; systems.test.ts has that case.
  const orphan = IS_LINUX ? "sleep 99" : `'${process.execPath}' -e 'setTimeout(() => {}, 1e5)'`;
  const { child, text, exited } = start(["--exec", `(${orphan} & echo $!); trap '' TERM; sleep 99 & echo $! $$; wait`]);
  await expect.poll(text).toMatch(/\d+\n\d+ \d+\n/);
  child.kill("SIGTERM");
  expect(await exited).toBe("SIGTERM");
  await expect.poll(() => text().match(/\d+/g).map(Number).filter(isAlive)).toEqual([]);
});

test("--follow-journal runs journalctl, or says that there is none", () => {
  const path = folder({ journalctl: '#!/bin/sh\necho "$@"' });
  expect(run(["--follow-journal"], { env: { PATH: path() } })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("needs journalctl"),
  });
  execFileSync("chmod", ["+x", path("journalctl")]);
  expect(run(["--follow-journal", "-n", "5"], { env: { PATH: path() } }).text).toBe("-f -n 5\n");
});

test.each([
  [[], {}, "<cyan|1>"],
  [[], { NO_COLOR: "1" }, "1"],
  [["--color", "always"], { NO_COLOR: "1" }, "<cyan|1>"],
  [["--color", "auto"], {}, "1"],
  [["--color", "auto"], { FORCE_COLOR: "1" }, "<cyan|1>"],
  [["--color", "auto"], { FORCE_COLOR: "0" }, "1"],
  [["--color", "never"], { FORCE_COLOR: "1" }, "1"],
  [["--color=never"], {}, "1"],
])("colour with %j and %j", (flags, env, expected) => {
  expect(show(run(flags, { input: "1", env }).stdout)).toBe(expected);
});

test.each([
  [["--folow"], "--follow"],
  [["--enable", "dats"], 'Did you mean "dates"?'],
  [["--enable", "urls", "--disable", "dates"], "together"],
  [["--highlight", "red"], "COLOR:WORDS"],
  [["--highlight", "rde:a"], 'Did you mean "red"?'],
  [["--level", "eror"], 'Did you mean "error"?'],
  [["--ansi", "x"], "keep, override, strip"],
  [["-n", "x"], "whole number"],
  [["--grep", "("], "--grep"],
  [["--pager", "more", "a"], "[FILE]"],
  [["-n", "1", "--exec", "b"], "--exec"],
  [["--exec", " "], "the command is empty"],
  [["--level", "warn", "--wrap", "sh"], "--wrap"],
  [["--profile", "cisko"], 'Did you mean "cisco"?'],
])("%j is refused in one line", (flags, hint) => {
  const { status, stderr } = run(flags);
  expect(stderr).toContain(hint);
  expect([status, stderr.split("\n").length]).toEqual([2, 2]);
});

test.each([
  [{}, true],
  [{ TERM: "dumb" }, false],
  [{ FORCE_COLOR: "0" }, false],
  [{ TERM: "dumb", FORCE_COLOR: "1" }, true],
])("--color auto on a terminal with %j", async (env, isColored) => {
  const terminal = openTspin(["-p", "--color", "auto", file("a.log", "ERROR\n")], { env });
  await terminal.exited;
  expect([terminal.screen(), terminal.backgroundOf("ERROR") !== -1]).toEqual(["ERROR", isColored]);
});

test("without WebAssembly the output is the same", () => {
  const input = "2024-05-01 ERROR 192.0.2.7\n";
  expect(run([], { input, env: { NODE_OPTIONS: "--jitless" } }).stdout).toBe(run([], { input }).stdout);
});

test("on a terminal, a log cannot set the title; in a pipe it passes", async () => {
  const log = "\x1b]0;owned\x07 a\n";
  const terminal = openTspin(["-p", file("a.log", log)]);
  await terminal.exited;
  expect([terminal.screen(), terminal.title(), run([], { input: log }).stdout]).toEqual(["^[]0;owned^G a", "", log]);
});

test("with nothing to read, it gives a hint", async () => {
  const terminal = openTspin([]);
  expect([await terminal.exited, terminal.screen()]).toEqual([0, expect.stringContaining("tspin app.log")]);
});

test.runIf(has("less"))("tspin app.log | less -R leaves less answering keys", async () => {
  const path = file("a.log", numbered(1, 100));
  const terminal = await openShell();
  terminal.type(`{ ${TSPIN} ${path}; echo done; } | less -R\r`);
  await terminal.shows("line 1\n");
  terminal.type("G");
  await terminal.shows("line 100\ndone");
  terminal.type("g");
  await terminal.shows(/^line 1\n/);
});

test("a signal is obeyed while the output is blocked", async () => {
  const { child } = start([file("a.log", numbered(1, 500_000))]);
  child.stdout.pause();
  await expect.poll(() => child.stdout.readableLength).toBeGreaterThan(0);
  child.kill("SIGINT");
  expect((await once(child, "exit"))[1]).toBe("SIGINT");
});
