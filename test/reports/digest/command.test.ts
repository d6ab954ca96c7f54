import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { run, start } from "../../helpers/command.js";
import { file, folder } from "../../helpers/files.js";
import { chatter } from "./helpers.js";

const text = (lines) => `${lines.join("\n")}\n`;
const LOG = text([...chatter(600), "a.c:3:1: error: no such type", ...chatter(5, 600), "make: *** [all] Error 1"]);

test("a file and a pipe give the same lines, and colours add nothing else", () => {
  const cwd = folder({ "my build.log": LOG })();
  const ofFile = run(["--digest", "my build.log"], { cwd });
  const ofPipe = run(["--digest", "--color", "never"], { input: LOG });
  const body = (output) => output.split("\n").slice(1, -2);
  expect(body(ofFile.text)).toEqual(body(ofPipe.stdout));
  expect(ofFile.stdout).toContain("\x1b[2m601: \x1b[0m");
  expect(ofFile.text).toMatch(/--max-bytes 32768, or run: tspin --lines 581-607 'my build.log'\n$/);
  expect(ofPipe.stdout).toMatch(
    /^stdin: 607 lines; the failure is at line 601\n.*\nTo see more, add --max-bytes 32768\n$/s,
  );
  expect([ofFile.status, ofPipe.status]).toEqual([0, 0]);
});

test("the exit code is the command's", () => {
  const { text: output, status } = run(["--digest", "--exec", `cat '${file("a.log", LOG)}' >&2; exit 7`]);
  expect([status, output]).toEqual([7, expect.stringContaining("601: a.c:3:1: error: no such type")]);
  expect(run(["--digest", "--exec", "exit 3"]).text).toBe("exit 3: 0 lines, exit code 3\n");
  expect(run(["--digest", "--exec", "echo error: a"]).text).toContain(
    "exit code 0; the run passed; the worst is at line 1\n",
  );
  expect(run(["--digest", "no.log"], { cwd: folder()() })).toMatchObject({ status: 1, stdout: "" });
});

test.each([
  [["--lines", "10"]],
  [["--lines", "+590"]],
  [["--grep", "such type", "-B", "900"]],
  [["--grep", "type", "--records", "--exclude", "nothing"]],
])("lines keep their numbers with %j", (args) => {
  expect(run(["--digest", ...args, file("a.log", LOG)]).text).toContain("\n601: a.c:3:1: error: no such type\n");
});

test("with a baseline, only what is new is looked at", () => {
  const green = file("green.log", text([...chatter(600), "error: expected by a test"]));
  const input = text([...chatter(600), "error: expected by a test", "the disk is read-only"]);
  expect(run(["--digest", "--baseline", green], { input }).text).toMatch(
    /\n\.\.\. 601 lines\n602: the disk is read-only\n$/,
  );
  expect(run(["--digest", "--baseline", green, green]).text).toMatch(/601 lines; the filters kept none\n$/);
});

test("several inputs share the room, and those with no failure take none", () => {
  const cwd = folder({ "jobs/a.log": text(chatter(900)), "jobs/b.log": LOG, "jobs/c.log.gz": gzipSync(LOG) })();
  const { text: output } = run(["--digest", "--max-bytes", "1000", "jobs"], { cwd });
  expect(output.match(/^\S+log.*failure.*|^Not shown.*/gm)).toEqual([
    "jobs/b.log: 607 lines; the failure is at line 601",
    "jobs/c.log.gz: 607 lines; the failure is at line 601",
    "Not shown: 1 input, none with a sign of failure",
  ]);
  expect(output.length).toBeLessThanOrEqual(1000);
});

test("a log's controls are never sent", () => {
  const { stdout } = run(["--digest", "--color", "never"], { input: "error: \x1b]0;x\x07 bell \x07 \u009b \u202e\n" });
  expect(stdout).toContain("bell ^G <U+009B> <U+202E>\n");
  expect(stdout).not.toContain("\x1b");
});

test("SIGTERM prints it", async () => {
  const tspin = start(["--digest", "--exec", `cat '${file("a.log", LOG)}'; exit 4`, "--exec", "sleep 60"]);
  await expect.poll(tspin.stderr).toContain("ended with code 4");
  tspin.child.kill("SIGTERM");
  expect([await tspin.exited, tspin.text()]).toEqual(["SIGTERM", expect.stringContaining("no such type")]);
});
