import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { IS_LINUX, shell, start, TSPIN } from "../helpers/command.js";
import { file, folder } from "../helpers/files.js";
import { isAlive, openShell, openTspin } from "../helpers/terminal.js";

/** `server` takes a while to save on Ctrl+C, and `stubborn` goes on. */
function servers() {
  const script = (onInterrupt) =>
    `process.on("SIGINT", () => ${onInterrupt}); console.log("pid", process.pid); setInterval(() => {}, 1e3)`;
  const save = `fs.writeFileSync("saved", ""); fs.writeSync(1, "good" + "bye"); process.exit()`;
  const path = folder({
    "a.log": "one\n",
    server: `const fs = require("fs"); ${script(`setTimeout(() => { ${save} }, 300)`)}`,
    stubborn: script('console.log("refused")'),
  });
  return { path, options: { cwd: path(), env: { NODE: process.execPath } } };
}

test.each([
  `${TSPIN} -p --exec '$NODE server'`,
  `${TSPIN} -p --exec '$NODE server; true'`,
  `${TSPIN} -p --exec '$NODE server' a.log`,
  `$NODE server | ${TSPIN}`,
])("Ctrl+C reads on until the input ends: %#", async (line) => {
  const terminal = await openShell(servers().options);
  terminal.type(`${line}\r`);
  await terminal.shows(/pid \d+/);
  terminal.type("\x03");
  await terminal.shows(/goodbye\s*ready\$$/);
  terminal.type("echo code $?\r");
  await terminal.shows("code 130");
});

test("a command has time to save even if Ctrl+C has ended our reader", async () => {
  const { path, options } = servers();
  const terminal = await openShell(options);
  terminal.type(
    `${TSPIN} --exec 'trap "echo saving; sleep 0.6; touch saved; exit" INT; echo pid $$; sleep 60' | cat\r`,
  );
  await terminal.shows(/pid \d+/);
  terminal.type("\x03");
  await terminal.shows(/ready\$$/);
  expect(existsSync(path("saved"))).toBe(true);
});

test.each([1, 2])("a command that goes on is ended after %i Ctrl+C", async (presses) => {
  const terminal = openTspin(["-p", "--exec", "exec $NODE stubborn"], servers().options);
  await terminal.shows(/pid \d+/);
  const pid = Number(/pid (\d+)/.exec(terminal.screen())[1]);
  terminal.type("\x03");
  await terminal.shows("refused");
  // Two in the same instant count as one.
  const again = presses === 2 ? setInterval(() => terminal.type("\x03"), 100) : undefined;
  const status = await terminal.exited.finally(() => clearInterval(again));
  expect([status, isAlive(pid), terminal.screen().includes("had not ended")]).toEqual([130, false, presses === 1]);
});

// A simulated Mac still has the pipes of Linux, which take an empty write though their reader has gone.
test.runIf(IS_LINUX || process.platform === "darwin").each([
  ["-f a.log | head -1", "one\n"],
  ["--exec 'echo ready; sleep 600' | grep -m1 ready", "ready\n"],
  ["< <(echo one; exec sleep 5 2>&-) | head -1", "one\n"],
])("tspin %s ends when its reader does", (rest, text) => {
  const cwd = folder({ "a.log": "one\n" })();
  // macOS has no timeout.
  const limit = IS_LINUX ? "timeout 20" : "";
  expect(shell(`${limit} ${TSPIN} ${rest}`, { cwd })).toMatchObject({ text, stderr: "", status: 0 });
});

test("so it does on a socket", async () => {
  const { child, text, exited } = start(["-f", file("a.log", "one\n")]);
  await expect.poll(text).toBe("one\n");
  child.stdout.destroy();
  expect(await exited).toBe(0);
});

test("a reader that stays gets all of a slow input, and then its end", () => {
  expect(shell(`${TSPIN} --exec 'echo a; sleep 0.8; echo b' | cat`)).toMatchObject({ text: "a\nb\n", status: 0 });
});
