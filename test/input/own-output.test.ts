import { appendFileSync, linkSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { shell, TSPIN } from "../helpers/command.js";
import { folder } from "../helpers/files.js";
import { startInShell } from "../helpers/shell-job.js";

const PLAIN = `${TSPIN} --color never --no-label`;
/** A fault fills this much of the disk and no more. */
const LIMIT = "ulimit -f 100";

test.each([
  ["a.log b.log", "a.log"],
  ["soft.log b.log", "soft.log"],
  ["hard.log b.log", "hard.log"],
  ["-n 1 a.log b.log", "a.log"],
  ["- b.log <a.log", "stdin"],
  ["/dev/stdout b.log", "/dev/stdout"],
])("%s >>a.log is refused as cat does, and the others go on", (args, name) => {
  const path = folder({ "a.log": "a\n", "b.log": "b\n" });
  symlinkSync("a.log", path("soft.log"));
  linkSync(path("a.log"), path("hard.log"));
  expect(shell(`${LIMIT}; ${PLAIN} ${args} >>a.log`, { cwd: path() })).toMatchObject({
    status: 1,
    stderr: `tspin: ${name}: input file is output file\n`,
  });
  expect(readFileSync(path("a.log"), "utf8")).toBe("a\nb\n");
});

test.each(["-f", "-F"])("%s does not wait for its own output", (flag) => {
  const cwd = folder({ "a.log": "a\n" })();
  expect(shell(`${LIMIT}; ${PLAIN} ${flag} a.log >>a.log`, { cwd }).status).toBe(1);
});

test("a device may be both, and so may stderr's file", () => {
  const cwd = folder({ "a.log": "a\n" })();
  expect(shell(`${PLAIN} /dev/null >/dev/null && ${PLAIN} a.log 2>>a.log`, { cwd })).toMatchObject({
    text: "a\n",
    status: 0,
  });
});

test.each([
  ["a folder", "-n 9 ."],
  ["a log that they seem to be rotated from", "-f a.log"],
])("stdout and stderr are left out of %s", async (_, args) => {
  const path = folder({ "a.log": "one\n", "a.log.1": "", "a.log.2": "" });
  startInShell(`${LIMIT}; exec ${PLAIN} ${args} >a.log.1 2>a.log.2`, path());
  const output = () => readFileSync(path("a.log.1"), "utf8");
  await expect.poll(output).toBe("one\n");
  writeFileSync(path("a.log"), "two\n");
  await expect.poll(output).toBe("one\ntwo\n");
  appendFileSync(path("a.log"), "three\n");
  await expect.poll(output).toBe("one\ntwo\nthree\n");
});
