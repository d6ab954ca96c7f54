// npm run bench -- [--peer PATH] [--only SECTION,...] [--runs N] [--device FILE] [LOG]...
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { following } from "./following.js";
import { generateLog, KINDS } from "./logs.js";
import { limits, memory, rules, speed } from "./viewing.js";
import { wrapping } from "./wrapping.js";

const SECTIONS = { speed, memory, rules, limits, following, wrapping };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    peer: { type: "string" },
    device: { type: "string" },
    only: { type: "string" },
    runs: { type: "string", default: "5" },
  },
});
const names = values.only?.split(",") ?? Object.keys(SECTIONS);
if (!names.every((name) => name in SECTIONS)) throw new Error(`--only takes ${Object.keys(SECTIONS).join(", ")}`);

const folder = mkdtempSync(join(tmpdir(), "tspin-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));
// Loading extra certificates would swamp Node's start-up, and the user's own theme would change the work.
for (const name of Object.keys(process.env))
  if (/^(?:NODE_EXTRA_CA_CERTS|TAILSPIN_|NO_COLOR)/.test(name)) delete process.env[name];
Object.assign(process.env, {
  HOME: folder,
  XDG_CONFIG_HOME: folder,
  TSPIN_RUNTIME_DIR: join(folder, "run"),
  TERM: "xterm-256color",
});

const fromCaller = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const logs =
  positionals.length > 0
    ? positionals.map((path) => readFileSync(fromCaller(path)))
    : Object.keys(KINDS)
        .filter((kind) => kind !== "already coloured")
        .map((kind) => generateLog(kind, 400_000));
const setting = {
  folder,
  runs: Number(values.runs),
  peer: values.peer?.includes("/") ? fromCaller(values.peer) : values.peer,
  deviceSample: values.device ? readFileSync(fromCaller(values.device)) : generateLog("device", 1_000_000),
  sample: Buffer.concat(logs.flatMap((log) => (log.at(-1) === 0x0a ? [log] : [log, Buffer.from("\n")]))),
};

console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}; medians of ${setting.runs} runs in turn`,
);
for (const name of names) {
  console.log(`\n${name}`);
  await SECTIONS[name](setting);
}
