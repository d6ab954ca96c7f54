import { appendFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run, start } from "../helpers/command.js";
import { folder } from "../helpers/files.js";
import { openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

const exec = (...commands) => commands.flatMap((command) => ["--exec", command]);
const sortedLines = ({ text }) => text.split("\n").filter(Boolean).sort();

test("several commands are all shown, each labelled with the whole of itself", () => {
  expect(sortedLines(run(exec("echo a", "echo /x/b")))).toEqual(["echo /x/b | /x/b", "echo a    | a"]);
});

test("one command's line is not cut by another's", async () => {
  const path = folder();
  const waitFor = (name) => `until [ -e ${name} ]; do sleep 0.02; done`;
  const commands = exec(`printf half; touch begun; ${waitFor("go")}; echo ' line'`, `${waitFor("begun")}; echo other`);
  const { text, exited } = start(["--no-label", ...commands], { cwd: path() });
  await expect.poll(text).toBe("other\n");
  writeFileSync(path("go"), "");
  expect([await exited, text()]).toEqual([0, "other\nhalf line\n"]);
});

test("the first command that fails gives the exit code, and each is named", () => {
  const { status, stderr } = run(exec("true", "sleep 0.1; exit 3", "exit 4"));
  expect([status, stderr]).toEqual([3, expect.stringContaining("tspin: exit 4: the command ended with code 4\n")]);
});

test("stdin goes to -, or else to the first command", () => {
  const commands = ["--no-label", ...exec("sed s/^/1/", "sed s/^/2/")];
  expect([run(commands, { input: "a\n" }).text, run([...commands, "-"], { input: "a\n" }).text]).toEqual([
    "1a\n",
    "a\n",
  ]);
});

test("a file beside a command comes first, obeys -n, and is not followed", () => {
  expect(run(["-n", "1", "a.log", ...exec("seq 2")], { cwd: folder({ "a.log": "a\nb" })() })).toMatchObject({
    text: "a.log | b\nseq 2 | 1\nseq 2 | 2\n",
    status: 0,
  });
});

test("with -f it is, after the command has ended too", async () => {
  const path = folder({ "a.log": "" });
  const { text, stderr } = start(["-f", "a.log", ...exec("false")], { cwd: path() });
  await expect.poll(stderr).toContain("ended with code 1");
  appendFileSync(path("a.log"), "a\n");
  await expect.poll(text).toBe("a.log | a\n");
});

test.runIf(has("less"))("and in the pager", async () => {
  const path = folder({ "a.log": "a\n" });
  const terminal = openTspin(["a.log", ...exec("seq 1")], { cwd: path() });
  await terminal.shows("a.log | a\nseq 1 | 1");
  appendFileSync(path("a.log"), "b\n");
  await terminal.shows("a.log | b");
});
