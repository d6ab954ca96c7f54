// Tries an installed tspin on the Node that runs this. check-hosts.sh copies it beside the node_modules that has tspin.
// It uses nothing but Node, so that under Wine the pipes, the shell and the renames are those of Windows.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdirSync, mkdtempSync, renameSync, truncateSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters as uncolor } from "node:util";
import { gzipSync } from "node:zlib";

const BIN = fileURLToPath(new URL("node_modules/tspin/bin/tspin.js", import.meta.url));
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
  "a pipe"() {
    assertHighlighted(run([], { input: LONG_LOG }), LONG_LOG);
  },
  "a theme, a profile and a filter"() {
    const output = run(["--rgb", "--theme", "dusk", "--profile", "cisco", "--grep", "u[p]"], { input: "up\ndown\n" });
    assert.equal(uncolor(output), "up\n");
    assert.match(output, /\x1b\[[\d;]+mup/);
  },
  "--exec"() {
    const output = run(["-p", "--exec", "echo ERROR&& exit 3"], { status: 3 });
    assertHighlighted(output.replace("\r", ""), "ERROR\n");
  },
  async "following a file across rotations"() {
    writeFileSync("app.log", LINE);
    await follow(["-f", "app.log"], (output) => rotate("app.log", output));
  },
  async "following a folder"() {
    mkdirSync("logs");
    writeFileSync("logs/a.log", "first\n");
    await follow(["-f", "-n", "1", "logs"], async (output) => {
      await waitFor(output, "first\n");
      writeFileSync("logs/b.log", "second\n");
      await waitFor(output, "second\n");
    });
  },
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
// Wine's console cannot stand in for the real one.
if (process.platform !== "win32")
  TRIALS["--wrap"] = () => assert.match(run(["--profile", "cisco", "--wrap", "echo", "up"]), /\x1b\[32mup/);

/** @param {string[]} args */
function run(args, { input = "", status = 0 } = {}) {
  const result = spawnSync(process.execPath, [BIN, ...args], { input, maxBuffer: 1e9, timeout: PATIENCE_MS });
  assert.ifError(result.error);
  assert.deepEqual({ status: result.status ?? result.signal, stderr: `${result.stderr}` }, { status, stderr: "" });
  return result.stdout.toString();
}

/**
 * @param {string[]} args
 * @param {(output: () => string) => Promise<void>} use
 */
async function follow(args, use) {
  const child = spawn(process.execPath, [BIN, "-p", ...args]);
  const [closed, stderr] = [once(child, "close"), collect(child.stderr)];
  try {
    await use(collect(child.stdout));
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

const folder = resolve(mkdtempSync("trial-"));
process.chdir(folder);
for (const name of Object.keys(process.env))
  if (/^(?:TAILSPIN_|TSPIN_|NO_COLOR|FORCE_COLOR)/.test(name)) delete process.env[name];
Object.assign(process.env, { XDG_CONFIG_HOME: folder, TSPIN_RUNTIME_DIR: join(folder, "run"), TERM: "xterm-256color" });

for (const [name, trial] of Object.entries(TRIALS)) {
  const what = `Node ${process.version} on ${process.platform}: ${name}`;
  try {
    await trial();
    console.log(`ok: ${what}`);
  } catch (error) {
    console.log(`FAILED: ${what}\n`, error);
    process.exitCode = 1;
  }
}
