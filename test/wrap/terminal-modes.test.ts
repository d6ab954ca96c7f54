import { expect, test } from "vitest";
import { TerminalModes } from "../../src/wrap/terminal-modes.js";
import { file } from "../helpers/files.js";
import { openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

const FULL_SCREEN = String.raw`printf '\033[?1049h\033[?1;1000;2004h\033[?7l\033=\033[31m'; echo "pid $$"`;
const AS_AT_FIRST = {
  screen: "normal",
  applicationCursorKeysMode: false,
  applicationKeypadMode: false,
  bracketedPasteMode: false,
  mouseTrackingMode: "none",
  wraparoundMode: true,
};

test.each([
  ["\x1b[?1049h\x1b[?25l\x1b[?1000;1006h", "\x1b[?1006l\x1b[?1000l\x1b[?25h\x1b[?1049l"],
  ["\x1b[?1049h\x1b=\x1b[?25l\x1b[?25h\x1b>\x1b[?1049l", ""],
  ["\x1b[2;9r\x1b[>4;2m\x1b[>1u", "\x1b[<u\x1b[>4m\x1b7\x1b[r\x1b8"],
  ["\x1b[2;9r\x1b[>4;2m\x1b[>1u\x1b[r\x1b[>4;m\x1b[<u", ""],
  ["\x1b[?47h\x1bc", ""],
])("%j is undone by %j, wherever it is cut", (output, undoing) => {
  for (let cut = 0; cut < output.length; cut++) {
    const modes = new TerminalModes();
    for (const part of [output.slice(0, cut), output.slice(cut)]) modes.follow(Buffer.from(part));
    expect(modes.undo()).toBe(`${undoing}\x1b[0m`);
  }
});

test.runIf(has("less")).each([
  ["SIGTERM", 143],
  ["SIGHUP", 129],
  ["SIGINT", 130],
])("%s on a wrapped less restores the terminal", async (signal, status) => {
  const terminal = openTspin(["--wrap", "less", file("a.log", "one\n")]);
  await terminal.shows("(END)");
  process.kill(terminal.pid, signal);
  expect(await terminal.exited).toBe(status);
  expect(terminal.modes()).toMatchObject(AS_AT_FIRST);
});

test.each(["tspin", "the program"])("the terminal is restored when %s is ended", async (victim) => {
  const terminal = openTspin(["--wrap", "sh", "-c", `${FULL_SCREEN}; exec sleep 60`]);
  await terminal.shows(/pid \d+/);
  process.kill(victim === "tspin" ? terminal.pid : Number(/pid (\d+)/.exec(terminal.screen())[1]));
  expect(await terminal.exited).toBe(143);
  expect(terminal.modes()).toMatchObject(AS_AT_FIRST);
});

test("a program that ends by itself keeps the modes that it set", async () => {
  const terminal = openTspin(["--wrap", "sh", "-c", FULL_SCREEN]);
  await terminal.exited;
  expect(terminal.modes()).toMatchObject({ screen: "alternate", bracketedPasteMode: true });
});
