import { cpSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, shell, start, TSPIN } from "../helpers/command.js";
import { file, folder, numbered, ROOT } from "../helpers/files.js";
import { openTerminal, openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";

const [PLAIN, RED, BLUE, BRIGHT_MAGENTA] = [-1, 1, 4, 13];
const PROMPT = "╰─○ ❯ ";

/** The screens after each step of `[keys, what to wait for]`, without and with the wrapper. */
async function compare(words, options, steps) {
  const play = async (terminal) => {
    const screens = [];
    for (const [keys, awaited] of steps) {
      if (typeof keys === "function") keys(terminal);
      else terminal.type(keys);
      await terminal.shows(awaited);
      screens.push(terminal.screen());
    }
    return screens;
  };
  const wrapped = openTspin(["--wrap", ...words], options);
  expect(await play(wrapped)).toEqual(await play(openTerminal(words, options)));
  return wrapped;
}

test.runIf(has("zsh")).each([
  ["bash", ["bash", "--norc", "--noprofile"]],
  ["zsh", ["zsh", "-f"]],
])("%s shows the same text: editing, completion, Ctrl+C, Ctrl+Z, resize", async (_, words) => {
  const cwd = folder({ "unique-name.log": "ERROR 12\n", nap: "echo napping; exec sleep 99" })();
  const atPrompt = (before) => new RegExp(`${before}.*❯$`, "s");
  const terminal = await compare(words, { cwd, env: { PS1: PROMPT } }, [
    ["", atPrompt("")],
    ["cho éé\x7f 192.0.2.7\x01e\r", atPrompt("\né 192.0.2.7\n")],
    ["cat uni\t", "cat unique-name.log"],
    ["\r", atPrompt("ERROR 12\n")],
    ["sh nap\r", /napping$/],
    ["\x1a", atPrompt("(Stopped|suspended)")],
    ["clear; sh nap\r", /^napping$/],
    ["\x03", atPrompt("\\^C")],
    [(each) => each.resize(70, 15), atPrompt("")],
    ['clear; until [ "$(stty size)" = "15 70" ]; do :; done; clear; echo ERROR\r', /^ERROR\n.*❯$/],
  ]);
  expect(terminal.colorOf("ERROR")).toBe(RED);
  terminal.type("echo WARN ERROR");
  await terminal.shows("WARN ERROR");
  expect(terminal.colorOf("ERROR")).toBe(PLAIN);
  terminal.type("\x15kill -9 %1; exec sh -c 'exit 5'\r");
  expect(await terminal.exited).toBe(5);
});

test.runIf(has("less"))("less passes untouched", async () => {
  const path = file("a.log", numbered(1, 99, "ERROR"));
  const terminal = await compare(["less", path], {}, [
    ["", "a.log"],
    ["G", "(END)"],
    ["k", /ERROR 98\n:$/],
  ]);
  expect(terminal.colorOf("ERROR")).toBe(PLAIN);
});

test("the program gets variables that a shell would drop", async () => {
  const terminal = openTspin(["--wrap", "env"], { env: { "odd.name": "a 'b'", PS1: "$ x" } });
  await terminal.exited;
  expect(
    terminal
      .screen()
      .split("\n")
      .filter((line) => /odd|PS1|CARRIED/.test(line))
      .sort(),
  ).toEqual(["PS1=$ x", "odd.name=a 'b'"]);
});

test("a bare line feed stays one", async () => {
  await compare(["sh", "-c", "stty -opost; printf 'a\\nb'; read _"], {}, [["", "a\n b"]]);
});

test.runIf(has("dash"))("Ctrl+Z suspends a plain program, and the terminal is restored on every way out", async () => {
  // Unlike bash, dash does not mend the terminal after a job.
  const terminal = openTerminal(["sh", "-c", 'modes=$(stty -g) PS1="ready$ " exec dash -i'], { cols: 250 });
  const checkModes = async (step) => {
    await terminal.shows(/ready\$$/);
    terminal.type(`clear; [ "$(stty -g)" = "$modes" ] && echo same ${step}\r`);
    await terminal.shows(new RegExp(`^same ${step}\nready\\$$`));
  };
  await checkModes(0);
  terminal.type(`${TSPIN} --wrap sh -c 'echo go; read a; echo got $a'\r`);
  await terminal.shows(/\ngo$/);
  terminal.type("\x1a");
  await checkModes(1);
  terminal.type("fg\r");
  await terminal.shows(/fg\n.*--wrap/);
  terminal.type("more\r");
  await terminal.shows("got more");
  await checkModes(2);
  terminal.type(`sh -c 'exec "$@" $$' - ${TSPIN} --wrap sh -c 'echo ending; kill $0; sleep 9'\r`);
  await terminal.shows("Terminated");
  await checkModes(3);
});

test("a nested login pushes and pops profiles", async () => {
  const path = folder();
  symlinkSync(join(ROOT, "test/cli/mock-device.sh"), path("ssh"));
  const terminal = openTspin(["--show-profile", "--wrap", "bash", "--norc"], {
    rows: 50,
    env: { PS1: "home$ ", PATH: `${path()}:${process.env.PATH}` },
  });
  const enter = async (command, prompt) => {
    const before = terminal.screen().split(prompt).length;
    terminal.type(`${command}\r`);
    await expect.poll(() => terminal.screen().split(prompt).length).toBe(before + 1);
  };
  const interfaces = async (prompt) => {
    await enter("show", prompt);
    return ["Gi0/1", "ge-0/0/1"].filter((name) => terminal.colorOf(name) === BRIGHT_MAGENTA);
  };
  await terminal.shows("home$");
  await enter("ssh edge", "edge#");
  expect([await interfaces("edge#"), await interfaces("edge#")]).toEqual([["Gi0/1"], ["Gi0/1"]]);
  await enter("ssh core", "core>");
  await enter("", "core>");
  expect(await interfaces("core>")).toEqual(["ge-0/0/1"]);
  await enter("exit", "edge#");
  expect(await interfaces("edge#")).toEqual(["Gi0/1"]);
  await enter("exit", "home$");
  await expect
    .poll(() => terminal.raw().match(/(?<=tspin: profile )\w+/g))
    .toEqual(["generic", "cisco", "juniper", "cisco", "generic"]);
});

test("all output is drained, even to a slow reader on a non-blocking pipe", async () => {
  const log = numbered(1, 100_000);
  const nonBlocking = `'${process.execPath}' -e 'process.stdout._handle.setBlocking(false); process.kill(process.pid, 9)'`;
  const { text, status } = shell(
    `{ ${nonBlocking}; ${TSPIN} --wrap cat ${file("a.log", log)}; } | dd bs=64 2>/dev/null`,
  );
  expect([text === log.replaceAll("\n", "\r\n"), status]).toEqual([true, 0]);
});

test("a long paste does not jam", async () => {
  const { child, text, exited } = start(["--wrap", "sh", "-c", "stty -echo; echo ready; cat"]);
  await expect.poll(text).toContain("ready");
  child.stdin.end(numbered(1, 30_000));
  expect([await exited, text() === `ready\n${numbered(1, 30_000)}`.replaceAll("\n", "\r\n")]).toEqual([0, true]);
});

test("later words are the program's, and so are its status and environment", () => {
  const env = { ITERM_SHELL_INTEGRATION_INSTALLED: "Yes" };
  expect(run(["-Rw", "sh", "-c", 'echo "$@"; env | grep ITERM; kill $$', "-", "--help"], { env })).toMatchObject({
    text: "--help\r\nTSPIN_PARENT_ITERM_SHELL_INTEGRATION_INSTALLED=Yes\r\n",
    status: 143,
  });
  expect(run(["--wrap", "nope"])).toMatchObject({ status: 127, stderr: "tspin: nope: command not found\n" });
});

test("--reload takes up a new config, keeps the old one if that is broken, and clears away dead sessions", async () => {
  const rule = (color) => `- { regex: marker, color: ${color} }`;
  const path = folder({ "r.yml": rule("f.red") });
  const env = { TSPIN_RUNTIME_DIR: path(`run${"-long".repeat(25)}`) };
  const terminal = openTspin(
    ["--rules", path("r.yml"), "--wrap", "sh", "-c", "echo go; while read n; do echo marker $n; done"],
    { env },
  );
  const colorNow = async (step) => {
    terminal.type(`${step}\r`);
    await terminal.shows(`marker ${step}`);
    return terminal.colorOf("marker");
  };
  await terminal.shows("go");
  expect([await colorNow("a"), statSync(env.TSPIN_RUNTIME_DIR).mode & 0o777]).toEqual([RED, 0o700]);
  writeFileSync(path("r.yml"), rule("f.blue"));
  expect([run(["--reload"], { env }).text, await colorNow("b")]).toEqual(["Reloaded 1 session\n", BLUE]);
  writeFileSync(path("r.yml"), "rules: [");
  expect(run(["-r"], { env })).toMatchObject({ status: 2, stderr: expect.stringContaining("not valid YAML") });
  expect(await colorNow("c")).toBe(BLUE);
  process.kill(terminal.pid, "SIGKILL");
  await terminal.exited;
  expect([run(["-r"], { env }).text, readdirSync(env.TSPIN_RUNTIME_DIR)]).toEqual(["Reloaded 0 sessions\n", []]);
});

test("--local-echo shows keys but not a password, and --trace-io records both privately", async () => {
  const trace = file("trace", "");
  const script = "stty -echo; printf 'name: '; read a; printf 'Password: '; read b; echo $a";
  const terminal = openTspin(["--local-echo", "--trace-io", trace, "--wrap", "sh", "-c", script]);
  await terminal.shows("name:");
  terminal.type("anx\x7fn\r");
  await terminal.shows("Password:");
  terminal.type("secret\r");
  await terminal.exited;
  expect([terminal.screen(), statSync(trace).mode & 0o777]).toEqual(["name: ann\nPassword:\nann", 0o600]);
  expect(readFileSync(trace, "utf8")).toMatch(/OUT "Password: "\n.* IN "secret\\r"/);
});

test("without the optional package, only --wrap fails", () => {
  const cwd = folder()();
  for (const part of ["bin", "dist", "themes", "profiles", "node_modules/yaml"])
    cpSync(join(ROOT, part), join(cwd, part), { recursive: true });
  symlinkSync(join(ROOT, "node_modules/oniguruma-to-es"), join(cwd, "node_modules/oniguruma-to-es"));
  expect(shell("echo ok | bin/tspin.js; bin/tspin.js --wrap true", { cwd })).toMatchObject({
    text: "ok\n",
    status: 1,
    stderr: expect.stringContaining("needs the optional package"),
  });
});
