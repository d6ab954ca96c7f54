// node try-tspin.js [EXECUTABLE]
// Tries a single executable, or else the package in the node_modules beside this script, on the Node that runs it.
// It uses nothing but Node, so that under Wine the pipes, the shell and the renames are those of Windows.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters as uncolor } from "node:util";
import { gzipSync } from "node:zlib";

const beside = (/** @type {string} */ name) => fileURLToPath(new URL(name, import.meta.url));
const EXECUTABLE = process.argv[2] && resolve(process.argv[2]);
const [PROGRAM, ...SCRIPT] = EXECUTABLE ? [EXECUTABLE] : [process.execPath, beside("node_modules/tspin/bin/tspin.js")];
const IS_WINDOWS = process.platform === "win32";
/** Only ends a trial that has failed. */
const PATIENCE_MS = 60_000;
const RED_ERROR = "\x1b[31mERROR";
const LINE = "2025-03-04 10:24:31 ERROR café took 12ms\n";
/** Enough to fill a pipe many times, and to be written from a second thread. */
const LONG_LOG = LINE.repeat(300_000);

/** @type {Record<string, () => void | Promise<void>>} */
const TRIALS = {
  "a file"() {
    writeFileSync("long.log", LONG_LOG);
    assertHighlighted(run(["-p", "long.log"]), LONG_LOG);
  },
  "an archive"() {
    writeFileSync("old.log.gz", gzipSync(LINE));
    assertHighlighted(run(["-p", "old.log.gz"]), LINE);
  },
  "a bundle"() {
    // It holds logs.tar.gz, which holds app.log.
    assertHighlighted(run(["-p", "--no-label", beside("bundle.zip")]), LINE);
  },
  "a pipe"() {
    assertHighlighted(run([], { input: LONG_LOG }), LONG_LOG);
  },
  "a theme, a profile and a filter"() {
    const output = run(["--rgb", "--theme", "dusk", "--profile", "cisco", "--grep", "u[p]"], { input: "up\ndown\n" });
    assert.equal(uncolor(output), "up\n");
    assert.match(output, /\x1b\[[\d;]+mup/);
  },
  "the bundled files, and a rule file"() {
    assert.match(run(["--generate-default-theme"]), /^\[dates\]/m);
    assert.match(run(["profiles", "list"]), /^arista .*^versa /ms);
    assert.match(run(["profiles", "show", "juniper"]), /name: juniper/);
    writeFileSync("rules.yml", "rules:\n  - regex: '(?i)\\bTook\\b'\n    color: bold\n");
    assert.match(run(["--rules", "rules.yml"], { input: LINE }), /\x1b\[1mtook/);
  },
  "the reports"() {
    assert.match(run(["--summary", "--json"], { input: LINE.repeat(3) }), /"count": ?3/);
    assert.match(run(["--count-by", "user"], { input: "user=ann\nuser=ann\n" }), /^2\t.*\tann$/m);
    assert.match(uncolor(run(["--digest"], { input: `compiling\n${LINE}` })), /ERROR café/);
  },
  "--exec"() {
    const output = run(["-p", "--exec", "echo ERROR&& exit 3"], { status: 3 });
    assertHighlighted(output.replace("\r", ""), "ERROR\n");
    const mixed = run(["-p", "--exec", "echo a&& echo b>&2&& echo c&& echo d>&2&& echo e"]);
    assert.deepEqual(mixed.match(/\w/g), ["a", "b", "c", "d", "e"]);
  },
  "a wildcard, which only on Windows is left to tspin"() {
    for (const name of ["w1.txt", "w2.txt"]) writeFileSync(name, `${name}\n`);
    const output = run(["-p", "--no-label", ...(IS_WINDOWS ? ["W*.txt"] : ["w1.txt", "w2.txt"])]);
    assert.equal(uncolor(output), "w1.txt\nw2.txt\n");
  },
  async "following a file across rotations"() {
    writeFileSync("app.log", LINE);
    await whileRunning(["-p", "-f", "app.log"], (output) => rotate("app.log", output));
  },
  async "following a folder"() {
    mkdirSync("logs");
    writeFileSync("logs/a.log", "first\n");
    await whileRunning(["-p", "-f", "-n", "1", "logs"], async (output) => {
      await waitFor(output, "first\n");
      writeFileSync("logs/b.log", "second\n");
      await waitFor(output, "second\n");
    });
  },
};

/** @type {typeof TRIALS} */
const PACKAGE_TRIALS = {
  async "the library"() {
    const { createHighlighter, createHighlightStream, TailFile } = await import("tspin");
    assertHighlighted(createHighlighter().highlight(LINE), LINE);
    writeFileSync("tail.log", LINE);
    const tail = new TailFile("tail.log", { startPos: 0 });
    const output = collect(tail.pipe(createHighlightStream()));
    await tail.start();
    await rotate("tail.log", output).finally(() => tail.quit());
  },
};

/**
 * Wine's console cannot stand in for the real one.
 * @type {typeof TRIALS}
 */
const UNIX_TRIALS = {
  "--wrap"() {
    assert.match(run(["--profile", "cisco", "--wrap", "echo", "up"]), /\x1b\[32mup/);
  },
  async "the viewer, and a search on its thread"() {
    writeFileSync("view.log", `${LONG_LOG}needle in the last line\n`);
    // --wrap gives the viewer a terminal.
    await whileRunning(["--wrap", PROGRAM, ...SCRIPT, "-u", "view.log"], async (output, keys) => {
      await waitFor(output, "café");
      keys.write("/ne+dle\r");
      await waitFor(output, "in the last line");
    });
  },
};

/** @type {typeof TRIALS} */
const EXECUTABLE_TRIALS = {
  "Node's flags are not its own"() {
    assert.match(run(["--version"]), /^tspin /);
    assertHighlighted(run(["-p", "-e", "echo ERROR"]).replace("\r", ""), "ERROR\n");
  },
  "nothing that it unpacked is left"() {
    assert.deepEqual(
      readdirSync("tmp", { recursive: true }).filter((name) => name.includes("node_modules")),
      [],
    );
  },
};

/** @param {string[]} args */
function run(args, { input = "", status = 0 } = {}) {
  // tspin traps SIGTERM, so that would not end one that hangs.
  const result = spawnSync(PROGRAM, [...SCRIPT, ...args], {
    input,
    maxBuffer: 1e9,
    timeout: PATIENCE_MS,
    killSignal: "SIGKILL",
  });
  assert.ifError(result.error);
  assert.deepEqual({ status: result.status ?? result.signal, stderr: `${result.stderr}` }, { status, stderr: "" });
  return result.stdout.toString();
}

/**
 * @param {string[]} args
 * @param {(output: () => string, input: import("node:stream").Writable) => Promise<void>} use
 */
async function whileRunning(args, use) {
  const child = spawn(PROGRAM, [...SCRIPT, ...args]);
  const [closed, stderr] = [once(child, "close"), collect(child.stderr)];
  try {
    await use(collect(child.stdout), child.stdin);
  } catch (error) {
    console.log(stderr());
    throw error;
  } finally {
    child.kill();
    await closed;
  }
}

/**
 * Rotates a followed log that holds `LINE`: by renaming, then by truncation.
 * @param {string} path
 * @param {() => string} output
 */
async function rotate(path, output) {
  await waitFor(output, LINE);
  appendFileSync(path, "before the rename\n");
  renameSync(path, `${path}.1`);
  writeFileSync(path, "after the rename\n");
  await waitFor(output, "after the rename\n");
  truncateSync(path);
  appendFileSync(path, "cut\n");
  await waitFor(output, "cut\n");
  assertHighlighted(output(), `${LINE}before the rename\nafter the rename\ncut\n`);
}

/** @param {import("node:stream").Readable} stream */
function collect(stream) {
  let text = "";
  stream.setEncoding("utf8").on("data", (chunk) => {
    text += chunk;
  });
  return () => text;
}

/**
 * @param {() => string} output
 * @param {string} text
 */
async function waitFor(output, text) {
  for (const deadline = Date.now() + PATIENCE_MS; !uncolor(output()).includes(text); await sleep(10))
    assert(Date.now() < deadline, `no ${JSON.stringify(text)} in ${JSON.stringify(output())}`);
}

/**
 * @param {string} output
 * @param {string} text
 */
function assertHighlighted(output, text) {
  const sample = `${output.length} characters, from ${JSON.stringify(output.slice(0, 300))}`;
  assert(uncolor(output) === text, `the text has changed: ${sample}`);
  assert(output.includes(RED_ERROR), `ERROR is not red: ${sample}`);
}

/** Takes Node off the PATH, and sets a NODE_OPTIONS that would end any thread that obeyed it. */
function isolateExecutable() {
  writeFileSync("fail.cjs", "throw new Error('NODE_OPTIONS was obeyed');");
  process.env.NODE_OPTIONS = "--require ./fail.cjs";
  if (IS_WINDOWS) {
    process.env.PATH = join(process.env.SystemRoot ?? "", "System32");
    return;
  }
  mkdirSync("path");
  for (const name of ["sh", "echo", "stty"]) symlinkSync(`/bin/${name}`, `path/${name}`);
  process.env.PATH = resolve("path");
}

const folder = mkdtempSync(join(tmpdir(), "trial-"));
process.chdir(folder);
mkdirSync("tmp");
for (const name of Object.keys(process.env))
  if (/^(?:TAILSPIN_|TSPIN_|NO_COLOR|FORCE_COLOR)/.test(name)) delete process.env[name];
Object.assign(process.env, {
  XDG_CONFIG_HOME: folder,
  TSPIN_RUNTIME_DIR: join(folder, "run"),
  TMPDIR: join(folder, "tmp"),
  TERM: "xterm-256color",
});
if (EXECUTABLE) isolateExecutable();

const trials = { ...TRIALS, ...(IS_WINDOWS ? {} : UNIX_TRIALS), ...(EXECUTABLE ? EXECUTABLE_TRIALS : PACKAGE_TRIALS) };
for (const [name, trial] of Object.entries(trials)) {
  const what = `${EXECUTABLE ? "the executable" : `Node ${process.version}`} on ${process.platform}: ${name}`;
  try {
    await trial();
    console.log(`ok: ${what}`);
  } catch (error) {
    console.log(`FAILED: ${what}\n`, error);
    process.exitCode = 1;
  }
}
process.chdir(tmpdir());
rmSync(folder, { recursive: true, maxRetries: 10 });
