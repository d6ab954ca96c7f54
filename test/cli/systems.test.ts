import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { expandWildcards } from "../../src/input/wildcards.js";
import { findFamily } from "../../src/process/process-tree.js";
import { AS_MACOS, run, shell, start, TSPIN } from "../helpers/command.js";
import { folder, ROOT } from "../helpers/files.js";
import { isAlive, openShell, openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";
import { openViewer } from "../helpers/viewer.js";

const env = AS_MACOS;

test("only one file asks which system this is, or reads /proc", () => {
  const sources = readdirSync(join(ROOT, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  const asking = sources.filter((name) =>
    /process\.platform|["`]\/proc[/"]/.test(readFileSync(join(ROOT, "src", name), "utf8")),
  );
  expect(asking).toEqual([join("support", "system.ts")]);
});

test("on macOS, a command's stdout and stderr keep their order", () => {
  const command = 'for i in 1 2 3 4 5 6 7 8; do echo ERROR $i; echo "  cause: disk" >&2; echo INFO b; done; exit 3';
  const { text, status } = run(["--level", "error", "--exec", command], { env });
  expect(text).toBe([1, 2, 3, 4, 5, 6, 7, 8].map((i) => `ERROR ${i}\n  cause: disk\n`).join(""));
  expect(status).toBe(3);
});

test.runIf(has("ps"))("on macOS, a command's orphans end with tspin", async () => {
  const orphan = `'${process.execPath}' -e 'console.log(process.pid); setTimeout(() => {}, 6e5)'`;
  const tspin = start(["--exec", `(${orphan} &); exec sleep 600`], { env });
  await expect.poll(tspin.text).toMatch(/^\d+\n/);
  tspin.child.kill("SIGTERM");
  await tspin.exited;
  await expect.poll(() => isAlive(Number(tspin.text()))).toBe(false);
});

test.runIf(has("ps")).each([
  ["as a job of its own", `exec ${TSPIN} "$@"`, false],
  ["but not in a script, whose own they might be", `${TSPIN} "$@"; :`, true],
])("on macOS, so do orphans that hide their environment, %s", async (_, script, isLeft) => {
  const shell = await openShell({ env });
  const path = folder({ script: `(sleep 600 & echo older $!); ${script}` });
  shell.type(
    `sh ${path("script")} -p --max-count 1 --exec '(sleep 600 & echo newer $!); exec sleep 600'; echo ended $?\r`,
  );
  await shell.shows("ended 0");
  const [older, newer] = ["older", "newer"].map((age) => Number(shell.screen().match(`${age} (\\d+)`)[1]));
  const alive = [older, newer].filter(isAlive);
  for (const pid of alive) process.kill(pid);
  expect(alive).toEqual(isLeft ? [older, newer] : [older]);
});

test.each(["SIGTERM", "SIGKILL"])(
  "on macOS, %s leaves no reader behind on a FIFO that has no writer",
  async (signal) => {
    const path = folder();
    execFileSync("mkfifo", [path("fifo")]);
    const { child, exited } = start([path("fifo")], { env });
    const findCat = () => findFamily(child.pid).find(({ name }) => name === "cat");
    await expect.poll(findCat).toBeDefined();
    const { pid } = findCat();
    onTestFinished(() => void (isAlive(pid) && process.kill(pid)));
    child.kill(signal);
    await exited;
    await expect.poll(() => isAlive(pid)).toBe(false);
  },
);

test.runIf(has("less", "lsof"))("on macOS, less opens after a prompt has been answered, and q quits it", async () => {
  const command =
    'exec 3</dev/tty; sleep 1; printf "Password: " >/dev/tty; read a <&3; exec 3<&-; echo got $a; sleep 1';
  const terminal = openTspin(["--exec", command], { env });
  await terminal.shows("Password:");
  expect(terminal.modes().screen).toBe("normal");
  terminal.type("secret\r");
  await terminal.shows(/got secret.*\(END\)/s);
  terminal.type("q");
  expect(await terminal.exited).toBe(0);
});

test.runIf(has("less", "lsof"))("on macOS, a command's end does not cancel a search that is being typed", async () => {
  const path = folder();
  const terminal = openTspin(["--exec", "echo needle; until [ -e stop ]; do sleep 0.05; done"], { env, cwd: path() });
  await terminal.shows("waiting for data");
  terminal.type("\x03");
  await terminal.shows("(END)");
  terminal.type("/nee");
  await terminal.shows("/nee");
  shell("touch stop", { cwd: path() });
  // The probe is added once the command has ended. A blind interrupt would have come by the time that it is given up.
  const findProbe = () => shell(`cat '${terminal.home}'/*/*`).stdout;
  await expect.poll(findProbe).toMatch(/\x1b\[m$/);
  const probedAt = Date.now();
  await expect.poll(() => !terminal.screen().includes("/nee") || Date.now() - probedAt > 2000).toBe(true);
  expect(terminal.screen()).toContain("/nee");
});

test("on macOS, the viewer also copies with pbcopy, but not under ssh", async () => {
  const path = folder({ pbcopy: '#!/bin/sh\ncat >>"$0.out"\n', "pbcopy.out": "" });
  chmodSync(path("pbcopy"), 0o755);
  for (const [text, more] of [
    ["far", { SSH_TTY: "/dev/pts/9" }],
    ["café", {}],
  ]) {
    const options = { env: { ...env, ...more, PATH: `${path()}:${process.env.PATH}` } };
    const viewer = await openViewer({ "a.log": `${text}\n` }, ["a.log"], options);
    viewer.type("y");
    await viewer.shows("copied");
  }
  expect(readFileSync(path("pbcopy.out"), "utf8").trim()).toBe("café");
});

test("wildcards are expanded in each part of a path, and one that matches nothing stays", () => {
  const path = folder({ "a/x.log": "", "a/Y.LOG": "", "a/xlog": "", "b/x.log": "", "c/(1).txt": "" });
  expect(expandWildcards(path("a/*.log"))).toEqual([path("a/Y.LOG"), path("a/x.log")]);
  expect(expandWildcards(path("?/x.log"))).toEqual([path("a/x.log"), path("b/x.log")]);
  expect(expandWildcards(path("c/(?).*"))).toEqual([path("c/(1).txt")]);
  expect(expandWildcards(path("*/z*"))).toEqual([path("*/z*")]);
});

test("a program or a profile in place of a file gets advice", () => {
  const stderrOf = (words) => shell(`${TSPIN} ${words}`, { cwd: folder()() }).stderr;
  expect(stderrOf("sh router")).toMatch(
    /^tspin: sh: .*use tspin --wrap sh\ntspin: router: no such file or directory\n$/,
  );
  expect(stderrOf("-p cisco")).toContain("use --profile cisco");
  expect(stderrOf("cisco.log")).toBe("tspin: cisco.log: no such file or directory\n");
});
