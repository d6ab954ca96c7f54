import { execFileSync } from "node:child_process";
import { appendFileSync, readdirSync, renameSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as anyTest, expect } from "vitest";
import { run, shell, TSPIN } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";
import { isAlive, openShell, openTerminal, openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

const test = anyTest.runIf(has("less"));
const BADGE_TEXT = 231;
/** Like kubectl and docker, Node sets its own handler for Ctrl+C even if that was being ignored. */
const TICKER = `exec '${process.execPath}' -e 'console.log("pid", process.pid); process.on("SIGUSR2", () => console.log("alive")); setInterval(() => {}, 1e3)'`;
const pidOn = (terminal) => Number(/pid (\d+)/.exec(terminal.screen())[1]);
const tempFolders = ({ home }) => readdirSync(home).filter((name) => name.startsWith("tspin-"));

test("a file opens in less, in colour, named, searchable in any case; quitting cleans up", async () => {
  const terminal = openTspin(["app.log"], { cwd: folder({ "app.log": `${numbered(1, 99)}ERROR at last\n` })() });
  await terminal.shows(/^line 1\n.*\n\[tspin -u has filters] app\.log \d+%$/s);
  expect(statSync(join(terminal.home, tempFolders(terminal)[0])).mode & 0o777).toBe(0o700);
  terminal.type("/error\r");
  await terminal.shows("ERROR at last");
  expect(terminal.colorOf("ERROR")).toBe(BADGE_TEXT);
  terminal.type("!");
  await terminal.shows("Command not available");
  terminal.type("\rq");
  expect([await terminal.exited, tempFolders(terminal)]).toEqual([0, []]);
});

test.each([
  ["SIGTERM", 143],
  ["SIGHUP", 129],
])("%s cleans up too", async (signal, status) => {
  const terminal = openTspin([file("a.log", "one\n")]);
  await terminal.shows("(END)");
  process.kill(terminal.pid, signal);
  expect([await terminal.exited, tempFolders(terminal)]).toEqual([status, []]);
});

test.each(["e", "é"])("odd characters in the name stay text, with %s", async (letter) => {
  const name = `-a $-N %f ?x.y: \\ \`b\` ${letter}\x1b]0;t\x07.log`;
  const terminal = openTspin(["--", name], { cwd: folder({ [name]: "one\n" })() });
  await terminal.shows(`-a $-N %f ?x.y: \\ \`b\` ${letter}^[]0;t^G.log (END)`);
  expect(terminal.title()).toBe("");
});

test("NULs and Latin-1 bring no question", async () => {
  const terminal = openTspin([
    file("a.log", Buffer.from(`${"\0".repeat(20)}caf\xe9\xe9\xe9\xe9\xe9\xe9\r\n`, "latin1")),
  ]);
  await terminal.shows("(END)");
  expect(terminal.raw()).not.toContain("binary");
});

test.each([[["-f"]], [[]]])("with %j, Shift+F follows and Ctrl+C stops that, whatever LESS says", async (flags) => {
  const path = file("a.log", "one\n");
  const terminal = openTspin([...flags, path], { env: { LESS: "-FKEX", LESSOPEN: "|cat %s" } });
  for (const line of ["two", "three"]) {
    if (line === "three" || flags.length === 0) {
      await terminal.shows(/\(END\)$/);
      terminal.type("F");
    }
    await terminal.shows(/waiting for data[^\n]*$/);
    appendFileSync(path, `${line}\n`);
    await terminal.shows(new RegExp(`${line}\n.*waiting for data[^\n]*$`));
    terminal.type("\x03");
  }
  await terminal.shows(/\(END\)$/);
  terminal.type("q");
  expect(await terminal.exited).toBe(0);
});

test("a rotation is a notice in the pager", async () => {
  const path = folder({ "a.log": "one\n" });
  const terminal = openTspin(["-f", "a.log"], { cwd: path() });
  await terminal.shows("one");
  renameSync(path("a.log"), path("a.log.1"));
  writeFileSync(path("a.log"), "two\n");
  await terminal.shows("one\ntspin: a.log was rotated\ntwo\n");
});

test("Ctrl+C does not reach the command, Ctrl+Z suspends, and quitting ends it", async () => {
  const terminal = await openShell({ env: { TICKER, LESSSECURE: "" } });
  terminal.type(`${TSPIN} --exec "$TICKER"\r`);
  await terminal.shows(/pid \d+\n.*waiting/s);
  const pid = pidOn(terminal);
  terminal.type("\x03");
  await terminal.shows("(END)");
  terminal.type("\x1a");
  await terminal.shows(/Stopped.*ready\$$/s);
  terminal.type("fg\r");
  await terminal.shows("(END)");
  process.kill(pid, "SIGUSR2");
  terminal.type("F");
  await terminal.shows(/^alive$/m);
  terminal.type("\x03");
  await terminal.shows("(END)");
  terminal.type("q");
  await terminal.shows(/ready\$$/);
  terminal.type("echo code $?\r");
  await terminal.shows("code 0");
  expect(isAlive(pid)).toBe(false);
});

test("Ctrl+Z leaves a secure less in charge", async () => {
  const terminal = await openShell();
  terminal.type(`${TSPIN} ${file("a.log", numbered(1, 99))}; echo code $?\r`);
  await terminal.shows(/^line 1\n/);
  terminal.type("\x1aG");
  await terminal.shows("(END)");
  terminal.type("q");
  await terminal.shows("code 0");
});

test("SIGTERM ends the command and the pager", async () => {
  const terminal = openTspin(["--exec", TICKER]);
  await terminal.shows(/pid \d+\n.*waiting/s);
  const pid = pidOn(terminal);
  process.kill(terminal.pid, "SIGTERM");
  expect([await terminal.exited, isAlive(pid), tempFolders(terminal)]).toEqual([143, false, []]);
});

test("the command can ask for a password before the pager opens", async () => {
  const terminal = openTspin([
    "--exec",
    'echo connecting; printf "Password: " >/dev/tty; read word </dev/tty; echo "got $word"; exit 3',
  ]);
  await terminal.shows("Password:");
  terminal.type("sesame\r");
  await terminal.shows(/got sesame\ntspin: the command ended with code 3\n.*\(END\)/s);
  terminal.type("q");
  expect(await terminal.exited).toBe(3);
});

test("a login may ask twice, with a warning in between", async () => {
  const ask = (question) => `printf '${question} ' >/dev/tty; read answer </dev/tty`;
  const path = folder({
    ssh: `#!/bin/sh\n${ask("Trust?")}; echo Warning; sleep 0.3; ${ask("Password:")}; echo "got $answer"; read _ <"$0.fifo"`,
  });
  execFileSync("sh", ["-c", "chmod +x ssh; mkfifo ssh.fifo"], { cwd: path() });
  const terminal = openTspin(["--exec", path("ssh")]);
  await terminal.shows("Trust?");
  terminal.type("yes\r");
  await terminal.shows("Password:");
  terminal.type("sesame\r");
  await terminal.shows(/got sesame\n.*waiting/s);
});

test.each([
  ["\r", "(END)"],
  ["\x03", ""],
])("a slow input shows progress, where %j is heard", async (key, result) => {
  const path = folder()("fifo");
  execFileSync("mkfifo", [path]);
  const terminal = openTspin([path]);
  await terminal.shows("Enter: open now");
  terminal.type(key);
  if (result) await terminal.shows(result);
  else expect([await terminal.exited, terminal.screen(), tempFolders(terminal)]).toEqual([130, "", []]);
});

test("G finds the true end of a big file", async () => {
  const terminal = openTspin([file("a.log", `${numbered(1, 100_000).repeat(30)}the end\n`)]);
  await terminal.shows(/^line 1\n/);
  terminal.type("G");
  await terminal.shows("the end");
});

test("--paging always pages stdin", async () => {
  const terminal = openTerminal(["sh", "-c", `echo piped | ${TSPIN} --paging always`]);
  await terminal.shows(/piped\n.*stdin \(END\)/s);
});

test.each([["not installed", false], ...(has("busybox") ? [["BusyBox", true]] : [])])(
  "when less is %s, the viewer opens, or on a dumb terminal it prints",
  async (reason, hasBusyBox) => {
    const path = folder({ "a.log": "one\n" });
    if (hasBusyBox) symlinkSync(execFileSync("which", ["busybox"], { encoding: "utf8" }).trim(), path("less"));
    const terminal = openTspin([path("a.log")], { env: { PATH: path() }, cols: 200 });
    await terminal.shows(new RegExp(`^> one\n.*built-in viewer: .*${reason}`, "s"));
    const dumb = openTspin([path("a.log")], { env: { PATH: path(), TERM: "dumb" }, cols: 200 });
    expect([await dumb.exited, dumb.screen()]).toEqual([
      0,
      expect.stringMatching(new RegExp(`^tspin: .*${reason}.*\none$`)),
    ]);
  },
);

test("another pager gets the path as one word, with no shell", () => {
  const path = folder({ "a b.log": "one\n", "tmp dir/x": "" });
  const env = {
    TMPDIR: path("tmp dir"),
    TAILSPIN_PAGER: `sh -c 'cat "$0"; echo "$1" $LESSSECURE' [FILE] $HOME`,
    LESSSECURE: "0",
  };
  expect(run([path("a b.log")], { env })).toMatchObject({ text: "one\n$HOME 0\n", status: 0 });
  expect(run(["--pager", "nope [FILE]", path("a b.log")])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot run the pager nope"),
  });
});

test("a temp file that cannot be written is a clear error, and no pager opens", () => {
  const path = folder({ "a.log": numbered(1, 100_000) });
  const { stderr, status } = shell(`ulimit -f 100; TMPDIR=. ${TSPIN} --pager 'cp [FILE] opened' a.log`, {
    cwd: path(),
  });
  expect(stderr).toMatch(/^tspin: cannot write the pager's temp file .*TMPDIR.*\n$/);
  expect([status, readdirSync(path())]).toEqual([1, ["a.log"]]);
});
