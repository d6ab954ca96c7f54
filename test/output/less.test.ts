import { execFileSync } from "node:child_process";
import { appendFileSync, chmodSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { test as anyTest, expect } from "vitest";
import { findFamily } from "../../src/process/process-tree.js";
import { IS_LINUX, run, TSPIN } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";
import { openShell, openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

const test = anyTest.runIf(has("less"));
const LONG = "var/log/nginx/a-site-with-a-long-name.example.com/access.log";
const WAITING = /interrupt to abort\)$/;
const rowsOf = (terminal) =>
  terminal
    .screen()
    .split("\n")
    .filter((row) => !/^~?$/.test(row));

function makeFifo() {
  const fifo = folder()("fifo");
  execFileSync("mkfifo", [fifo]);
  return fifo;
}

/** A command that prints `before`, and runs `after` once it is let go. */
function heldCommand(after) {
  const fifo = makeFifo();
  return { command: `echo before; cat ${fifo}; ${after}`, release: () => writeFile(fifo, "") };
}

test.each([
  [LONG, 80, 80],
  [LONG, 200, 48],
  ["日本語のとても長い名前のログファイル.log", 60, 60],
  ["twelve_1.log", 200, 61],
  ["a.log", 47, 47],
  ["a.log", 40, 40],
  ["a.log", 32, 32],
])("following %s in %i columns, then %i, leaves no row but the log's", async (name, cols, laterCols) => {
  const path = folder({ [name]: "line 1\n" });
  const terminal = openTspin(["-f", name], { cwd: path(), cols });
  await terminal.shows(WAITING);
  if (laterCols !== cols) terminal.resize(laterCols, 20);
  for (const number of [2, 3, 4]) {
    appendFileSync(path(name), `line ${number}\n`);
    await terminal.shows(new RegExp(`line ${number}\n.*abort\\)$`, "s"));
  }
  expect(rowsOf(terminal).slice(0, -1)).toEqual(["line 1", "line 2", "line 3", "line 4"]);
  terminal.type("\x03");
  await terminal.shows(/log \(END\)$/);
});

test("a short name is in the waiting prompt", async () => {
  await openTspin(["-f", "a.log"], { cwd: folder({ "a.log": "one\n" })() }).shows("a.log: waiting for data");
});

test("names that are too long for one argument still open", async () => {
  const names = Array.from({ length: 600 }, (_, i) => `${"n".repeat(240)}${i}`);
  const cwd = folder(Object.fromEntries(names.map((name) => [name, ""])))();
  await openTspin(names, { cwd }).shows("n599 (END)");
});

test("a command that is over at once opens at its end, and q quits", async () => {
  const terminal = openTspin(["--exec", "seq 100"]);
  await terminal.shows(/^100\n(?:~\n)?\[tspin -u has filters] seq 100 \(END\)$/m);
  terminal.type("q");
  expect(await terminal.exited).toBe(0);
});

test("when a command ends later, its last lines are shown and q quits", async () => {
  const { command, release } = heldCommand("seq 300000; exit 3");
  const terminal = openTspin(["--exec", command]);
  await terminal.shows(WAITING);
  await release();
  // Elsewhere, an empty last line has been added to see whether less follows.
  const end = IS_LINUX ? /\(END\)$/ : /(?:\(END\)|100%)$/;
  await terminal.shows(new RegExp(`300000\ntspin: the command ended with code 3\n.*${end.source}`, "s"));
  terminal.type("q");
  expect(await terminal.exited).toBe(3);
});

test.runIf(IS_LINUX)("a command's end leaves a search alone, and ends a later wait", async () => {
  const { command, release } = heldCommand("echo after");
  const terminal = openTspin(["--exec", command]);
  await terminal.shows(WAITING);
  terminal.type("\x03");
  await terminal.shows(/\(END\)$/);
  terminal.type("?bef");
  await terminal.shows(/\?bef$/);
  await release();
  terminal.type("ore");
  await terminal.shows(/\?before$/);
  terminal.type("\rF");
  await terminal.shows(/^after\n.*\(END\)$/ms);
});

async function openInShell(words, env) {
  const path = folder({ "a.log": numbered(1, 99), script: '#!/bin/sh\nless -R "$1"\nexit 0\n' });
  chmodSync(path("script"), 0o755);
  const terminal = await openShell({ cwd: path(), env });
  terminal.type(`${TSPIN} ${words}\r`);
  await terminal.shows(/^line \d+\n/);
  if (words.includes("--exec")) {
    await terminal.shows(WAITING);
    terminal.type("\x03");
    await terminal.shows(/\(END\)$/);
  }
  return terminal;
}

async function quitToShell(terminal) {
  terminal.type("q");
  await terminal.shows(/ready\$$/);
  terminal.type("echo code $?\r");
  await terminal.shows("code 0");
}

const findStopped = (terminal) => findFamily(terminal.pid).filter(({ isStopped }) => isStopped);

// less 590 does not know LESSSECURE_ALLOW.
const version = has("less") ? Number(/\d+/.exec(execFileSync("less", ["--version"], { encoding: "utf8" }))[0]) : 0;
const MAY_STOP = version >= 668 ? { LESSSECURE_ALLOW: "stop" } : { LESSSECURE: "" };

test.each([
  ["a.log", MAY_STOP],
  ["--exec 'cat a.log; sleep 60'", MAY_STOP],
  ["--pager './script [FILE]' a.log", {}],
  ["--pager 'less -R [FILE]' a.log", {}],
])("Ctrl+Z stops tspin %s with its pager, and fg resumes them", async (words, env) => {
  const terminal = await openInShell(words, env);
  for (const round of [1, 2]) {
    terminal.type("\x1a");
    await terminal.shows(/Stopped.*ready\$$/s);
    terminal.type(`clear; echo $((${round} * 111))\r`);
    await terminal.shows(`${round * 111}\nready$`);
    terminal.type("fg\r");
    await terminal.shows(/^line \d+\n/);
  }
  await quitToShell(terminal);
});

test.each([
  ["--pager './script [FILE]' a.log", { LESSSECURE: "1" }],
  ["a.log", { LESSSECURE_ALLOW: "history" }],
])("Ctrl+Z does not stop tspin %s while its less goes on", async (words, env) => {
  const terminal = await openInShell(words, env);
  terminal.type("\x1aG");
  await terminal.shows("(END)");
  await expect.poll(() => findStopped(terminal)).toEqual([]);
  await quitToShell(terminal);
  expect(terminal.raw()).not.toContain("Stopped");
});

test("Ctrl+Z does not stop a busy tspin that has only just started its pager", async () => {
  const fifo = makeFifo();
  const stallAfterSpawn = `
    const processes = require("node:child_process");
    const { spawn } = processes;
    processes.spawn = (...args) => {
      const child = spawn(...args);
      require("node:fs").readFileSync(${JSON.stringify(fifo)});
      return child;
    };`;
  const env = { LESSSECURE: "1", NODE_OPTIONS: `-r ${file("hook.cjs", stallAfterSpawn)}` };
  const terminal = await openInShell("--pager './script [FILE]' a.log", env);
  terminal.type("\x1aG");
  await terminal.shows("(END)");
  await writeFile(fifo, "");
  await expect.poll(() => findStopped(terminal)).toEqual([]);
  await quitToShell(terminal);
  expect(terminal.raw()).not.toContain("Stopped");
});

test("another pager gets no LESSSECURE from us", () => {
  const pager = `sh -c 'echo "\${LESSSECURE-unset}"' [FILE]`;
  expect(run(["--pager", pager, file("a.log", "")]).text).toBe("unset\n");
});
