import { readFileSync } from "node:fs";
import { spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { expect, onTestFinished } from "vitest";
import { BIN, environment } from "./command.js";

/** A program on a real pseudo-terminal, with an emulator to read the screen from. It tells its `background` if it has one. */
export function openTerminal([program, ...args], options = {}) {
  const { env = {}, cwd = undefined, cols = 100, rows = 20, background = undefined, isMute = false } = options;
  const variables = environment(env);
  const emulator = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  const pty = spawn(program, args, { cols, rows, cwd, env: variables });
  let raw = "";
  let title = "";
  pty.onData((data) => {
    raw += data;
    emulator.write(data);
  });
  emulator.onData((reply) => isMute || pty.write(reply));
  emulator.parser.registerOscHandler(11, () => {
    if (background) pty.write(`\x1b]11;rgb:${background}\x1b\\`);
    return true;
  });
  emulator.onTitleChange((text) => {
    title = text;
  });
  let isRunning = true;
  pty.onExit(() => {
    isRunning = false;
  });
  onTestFinished(() => void (isRunning && pty.kill("SIGHUP")));
  const lines = () =>
    Array.from({ length: emulator.rows }, (_, row) =>
      emulator.buffer.active.getLine(emulator.buffer.active.baseY + row),
    );
  const texts = () => lines().map((line) => line.translateToString(true, 0, emulator.cols).trimEnd());
  const screen = () => texts().join("\n").trimEnd();
  const cellOf = (text) => {
    const line = lines().findLast((each) => each.translateToString().includes(text));
    return line.getCell(line.translateToString().lastIndexOf(text));
  };
  return {
    pid: pty.pid,
    home: variables.HOME,
    screen,
    rows: texts,
    raw: () => raw,
    title: () => title,
    modes: () => ({ ...emulator.modes, screen: emulator.buffer.active.type }),
    type: (keys) => pty.write(keys),
    resize: (columns, newRows) => {
      emulator.resize(columns, newRows);
      pty.resize(columns, newRows);
    },
    shows: (text) => expect.poll(screen).toMatch(text),
    /** The palette number of the colour of `text`'s last appearance, or -1. */
    colorOf: (text) => cellOf(text).getFgColor(),
    /** The same for the colour behind it. */
    backgroundOf: (text) => cellOf(text).getBgColor(),
    backgroundAt: (row, column) => lines()[row].getCell(column).getBgColor(),
    exited: new Promise((resolve) =>
      pty.onExit(({ exitCode, signal }) => emulator.write("", () => resolve(signal ? 128 + signal : exitCode))),
    ),
  };
}

export function openTspin(args, options) {
  return openTerminal([process.execPath, BIN, ...args], options);
}

/** An interactive bash at its prompt, `ready$`. */
export async function openShell(options = {}) {
  const terminal = openTerminal(["bash", "--norc", "--noprofile"], {
    ...options,
    env: { PS1: "ready$ ", ...options.env },
  });
  await terminal.shows("ready$");
  return terminal;
}

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
