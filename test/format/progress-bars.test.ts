import { expect, test } from "vitest";
import { collapseProgress } from "../../src/format/progress-bars.js";
import { run } from "../helpers/command.js";
import { folder } from "../helpers/files.js";
import { openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

test.each([
  ["a\r\n10%\r100%\nb\r\n", "a\r\n100%\nb\r\n"],
  ["\x1b[32m1%\r\x1b[2K2%\r\x1b[0m\r\n", "\x1b[32m\x1b[2K2%\x1b[0m\r\n"],
  ["\r1%\r2%", "2%"],
])("%j ends as %j", (text, shown) => {
  expect(collapseProgress(Buffer.from(text), false).toString()).toBe(shown);
});

test("a state that has been shown already keeps its line", () => {
  expect(collapseProgress(Buffer.from("\r2%\r3%\n"), true).toString()).toBe("\n3%\n");
});

test("every state keeps its label, and CRLF gets none", () => {
  const cwd = folder({ a: "10%\r100%\r\nx\r\r\n", b: "y\n" })();
  expect(run(["a", "b"], { cwd }).text).toBe("a | 10%\ra | 100%\r\na | x\r\r\nb | y\n");
});

test.runIf(has("less"))("the pager shows the last state, but every line of a log whose lines end with CR", async () => {
  const cwd = folder({ a: "10%\r100%\nnext\n", b: "one\rtwo\r" })();
  await openTspin(["a"], { cwd }).shows(/^100%\nnext$/m);
  await openTspin(["b"], { cwd }).shows(/one.*two/s);
});
