import { readdirSync, truncateSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { KeyDecoder } from "../../src/viewer/terminal/key-decoder.js";
import { run, TSPIN } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";
import { openShell, openTspin } from "../helpers/terminal.js";
import { has } from "../helpers/tools.js";
import { asViewer, openViewer } from "../helpers/viewer.js";

const RESTORED = { screen: "normal", wraparoundMode: true, bracketedPasteMode: false };

describe("the viewer opens", () => {
  it.each([
    [["--pager", "builtin"], {}, /h for help/],
    [[], { TAILSPIN_PAGER: "builtin" }, /h for help/],
    [["--ui"], { TAILSPIN_PAGER: "cat [FILE]" }, /h for help/],
    [[], { PATH: "/nowhere" }, /less is not installed/],
  ])("with %j and %j", async (args, env, status) => {
    const viewer = asViewer(openTspin([...args, file("a", "one\n")], { env }));
    await viewer.press("", "one", status);
  });

  it.skipIf(!has("less"))(
    "for 256 MB, and says why once; unless less is named, whose progress bar offers it",
    async () => {
      const path = file("a", numbered(1, 1000));
      truncateSync(path, 4e9);
      const viewer = asViewer(openTspin([path], { rows: 3 }));
      await viewer.press("", numbered(1, 2), "256 MB");
      await viewer.press("j", numbered(2, 3), /^(?!.*256 MB).*h for help/);

      const waiting = asViewer(openTspin(["--pager", "less", path], { rows: 3 }));
      await waiting.shows(/Highlighting.*u: viewer/);
      await waiting.press("u", numbered(1, 2), "h for help");
      waiting.type("q");
      expect(await waiting.exited).toBe(0);
      expect(readdirSync(waiting.home)).toEqual([]);
    },
  );

  it("never where stdout is no terminal", () => {
    for (const args of [["-u"], ["--pager", "builtin"], ["--pager", "less"]])
      expect(run([...args, "--grep", "b", file("a", "a\nb\n")])).toMatchObject({ text: "b\n", stderr: "", status: 0 });
  });

  it("not for a file that cannot be read", async () => {
    const terminal = openTspin(["-u", "missing"], { env: { TAILSPIN_BACKGROUND: "dark" } });
    expect(await terminal.exited).toBe(1);
    expect(terminal.raw()).toBe("tspin: missing: no such file or directory\r\n");
  });

  it("and is not read from disk by a run that prints", () => {
    const hook =
      'process.on("exit", () => require("fs").writeFileSync(process.env.OUT, Object.keys(require.cache).join()))';
    const path = folder({ "hook.cjs": hook });
    run([], { input: "x\n", env: { NODE_OPTIONS: `-r ${path("hook.cjs")}`, OUT: path("out") } });
    expect(run([path("out")]).text).toMatch(/^(?!.*viewer\.cjs).*start\.cjs/);
  });
});

describe("the terminal", () => {
  it.each(["q", "SIGTERM", "SIGINT", "SIGHUP"])(
    "is restored after %s, and no temp file is ever left",
    async (ending) => {
      const viewer = await openViewer({}, ["--exec", "echo one; sleep 100"]);
      await viewer.press("", "one");
      expect(viewer.modes()).toMatchObject({ screen: "alternate", mouseTrackingMode: "none" });
      expect(readdirSync(viewer.home)).toEqual([]);
      if (ending === "q") viewer.type("q");
      else process.kill(viewer.pid, ending);
      await viewer.exited;
      expect(viewer.modes()).toMatchObject(RESTORED);
      expect(viewer.raw().lastIndexOf("\x1b[?25h")).toBeGreaterThan(viewer.raw().lastIndexOf("\x1b[?25l"));
    },
  );

  it("is closed only when the scanner's thread has ended, which Node would else abort for", async () => {
    const hook = `let threads = 0;
      process.on("worker", (worker) => { threads++; worker.on("exit", () => threads--); });
      process.on("exit", () => { process.exitCode = threads; });`;
    const viewer = await openViewer({ a: "ERROR\n" }, ["a"], { env: { NODE_OPTIONS: `-r ${file("hook.cjs", hook)}` } });
    await viewer.press("1", "ERROR", "1 shown");
    viewer.type("q");
    expect(await viewer.exited).toBe(0);
  });

  it("is restored after a crash, whose message is then shown", async () => {
    const hook = file("hook.cjs", 'process.on("SIGUSR2", () => { throw new Error("a fault"); });');
    const viewer = await openViewer({ a: "one\n" }, ["a"], { env: { NODE_OPTIONS: `-r ${hook}` } });
    process.kill(viewer.pid, "SIGUSR2");
    expect(await viewer.exited).toBe(1);
    expect([viewer.screen(), viewer.modes()]).toMatchObject(["tspin: a fault", RESTORED]);
  });

  it("is the shell's after Ctrl+Z, and raw again after fg, at its new size", async () => {
    const shell = asViewer(await openShell({ rows: 6 }));
    await shell.press(`seq 100 | ${TSPIN} -u\r`, ["1", "2", "3", "4", "5"]);
    shell.type("\x1a");
    await shell.shows(/Stopped[\s\S]*ready\$/);
    expect(shell.modes().screen).toBe("normal");
    shell.resize(100, 4);
    await shell.press("fg\r", ["1", "2", "3"], "h for help");
    await shell.press("j", ["2", "3", "4"]);
    shell.type("q");
    await shell.shows(/ready\$$/);
    shell.type("stty -a | grep -o ' -*icanon'\r");
    await shell.shows(/^ icanon$/m);
  });

  it("gets only the rows that changed, and all of them for Ctrl+L", async () => {
    const viewer = await openViewer({ a: "one\ntwo\n" });
    await viewer.press("/", undefined, /^\//);
    expect(viewer.raw().match(/two/g)).toHaveLength(1);
    viewer.type("\x0c");
    await expect.poll(() => viewer.raw().match(/two/g)).toHaveLength(2);
  });
});

describe("keys", () => {
  it("are the same wherever the bytes are cut", () => {
    const bytes = Buffer.from("aé\x1b[A\x1bOH\x1b[6~\x1b[1;5C\x1b[200~x\x1b[By\x1b[201~\x1b[?1;2c\x1bq\x1bO2Q\x17 ");
    const names = ["a", "é", "Up", "Home", "PgDn", "Alt+Right", "Paste", "", "Alt+q", "", "Ctrl+W", "Space"];
    for (let cut = 0; cut < bytes.length; cut++) {
      const keys = [];
      const decoder = new KeyDecoder((more) => keys.push(...more));
      decoder.push(bytes.subarray(0, cut));
      decoder.push(bytes.subarray(cut));
      expect(keys.map(({ name }) => name)).toEqual(names);
      expect(keys[6].text).toBe("x\x1b[By");
    }
  });
});
