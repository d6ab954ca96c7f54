// The look on real pseudo-terminals, and the question for their background.
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { TSPIN } from "../helpers/command.js";
import { file } from "../helpers/files.js";
import { openShell, openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

const LOG = "INFO up\nERROR no cart\n\tat a.b.Cart.total(Cart.java:17)\nINFO done\n";
const QUESTION = "\x1b]11;?";
const WHITE = { background: "ffff/ffff/ffff" };
/** Of 256 colours. */
const [ON_LIGHT, ON_DARK, NONE] = [224, 52, -1];

async function print(options, text = LOG, flags = []) {
  const terminal = openTspin(["--print", ...flags, file("a.log", text)], options);
  expect(await terminal.exited).toBe(0);
  return terminal;
}

test.each([
  [WHITE, ON_LIGHT],
  [{ background: "1e/1e/1e" }, ON_DARK],
  [{}, NONE],
  [{ env: { COLORFGBG: "0;15" } }, ON_LIGHT],
  [{ ...WHITE, env: { COLORFGBG: "15;0" } }, ON_LIGHT],
])("on a terminal with %j, an error's rows have the background %i", async (options, tint) => {
  const terminal = await print(options);
  expect([0, 1, 2, 3].map((row) => terminal.backgroundAt(row, 99))).toEqual([NONE, tint, tint, NONE]);
  expect(terminal.backgroundAt(2, 0)).toBe(tint);
});

test.each([
  [{ TAILSPIN_BACKGROUND: "dark" }, ON_DARK],
  [{ TERM: "screen-256color" }, NONE],
  [{ TAILSPIN_THEME: "tailspin" }, NONE],
  [{ NO_COLOR: "1" }, NONE],
])("with %j, the terminal is not asked", async (env, tint) => {
  const terminal = await print({ ...WHITE, env });
  expect([terminal.raw().includes(QUESTION), terminal.backgroundAt(1, 99)]).toEqual([false, tint]);
});

test("a wrapped row is tinted to the edge, and a full one keeps its last character", async () => {
  const lines = [30, 40].map((length) => "ERROR ".padEnd(length, "x"));
  const terminal = await print({ ...WHITE, cols: 20 }, `${lines.join("\n")}\n`);
  expect([terminal.backgroundAt(1, 19), terminal.rows()[3]]).toEqual([ON_LIGHT, "x".repeat(20)]);
  expect(terminal.raw().match(/x\x1b\[K/g)).toHaveLength(1);
});

test.each([["--pager", "builtin"], ...(has("less") ? [["--pager", "less"]] : [])])(
  "%s %s shows the tint",
  async (...flags) => {
    const terminal = openTspin([...flags, file("a.log", LOG)], WHITE);
    await terminal.shows("done");
    const row = terminal.rows().findIndex((text) => text.includes("no cart"));
    expect([-1, 0, 1, 2].map((step) => terminal.backgroundAt(row + step, 98))).toEqual([
      NONE,
      ON_LIGHT,
      ON_LIGHT,
      NONE,
    ]);
  },
);

test.runIf(has("less"))("less tints a wrapped row to the edge, also behind a label", async () => {
  const log = file("a.log", `${"ERROR ".padEnd(50, "x")}\n${"ERROR ".padEnd(72, "y")}\nINFO done\n`);
  const terminal = openTspin(["--label", log], { ...WHITE, cols: 40 });
  await terminal.shows("done");
  const row = terminal.rows().findIndex((text) => text.startsWith("xxx"));
  expect([terminal.backgroundAt(row, 39), terminal.rows()[row + 2]]).toEqual([ON_LIGHT, "y".repeat(40)]);
});

describe.runIf(has("bash"))("in a shell", () => {
  test("a terminal that never answers gets its log, and its modes back", async () => {
    const shell = await openShell({ isMute: true });
    shell.type(`${TSPIN} -p ${file("a.log", LOG)}; stty -a | grep -o ' -*icanon'\r`);
    await shell.shows(/INFO done\n icanon\nready\$$/);
  });

  test("a late answer does not reach the prompt", async () => {
    const shell = await openShell({ isMute: true });
    shell.type(`${TSPIN} -p ${file("a.log", LOG)}\r`);
    await shell.shows("INFO done");
    shell.type("\x1b]11;rgb:0000/0000/0000\x1b\\\x1b[?62c");
    await shell.shows(/INFO done\nready\$$/);
  });

  test("keys that were typed ahead are left for the shell", async () => {
    const shell = await openShell(WHITE);
    const gate = file("gate", "");
    shell.type(`echo wait$((1+1)); until [ -s ${gate} ]; do sleep 0.01; done; ${TSPIN} -p ${file("a.log", LOG)}\r`);
    await shell.shows("wait2");
    shell.type("echo ahead$((2+2))");
    await shell.shows("ahead$((2+2))");
    writeFileSync(gate, "open");
    await shell.shows(/INFO done\nready\$ echo ahead/);
    shell.type("\r");
    await shell.shows("ahead4");
  });

  test("a producer that asks for a password keeps its keys and its modes", async () => {
    const shell = await openShell(WHITE);
    shell.type(`bash -c 'echo ERROR first; read -sp Pass: a </dev/tty; echo got $a' | ${TSPIN}\r`);
    await shell.shows(/^(?:Pass:)?ERROR first$/m);
    shell.type("secret\r");
    await shell.shows("got secret");
    expect([shell.raw().includes(QUESTION), shell.raw().match(/secret/g).length]).toEqual([false, 1]);
  });

  test("a job in the background is not stopped", async () => {
    const shell = await openShell(WHITE);
    shell.type(`${TSPIN} -p ${file("a.log", LOG)} & wait $!; echo status $?\r`);
    await shell.shows("status 0");
    expect(shell.raw()).not.toContain(QUESTION);
  });

  test("a producer that has no use for the terminal lets it be asked", async () => {
    const shell = await openShell(WHITE);
    shell.type(`cat ${file("a.log", LOG)} | ${TSPIN}\r`);
    await shell.shows("INFO done");
    expect(shell.backgroundOf("no cart")).toBe(ON_LIGHT);
  });
});
