// docs/performance.md has the options. A new section is a function of a `Setting`, named in `SECTIONS`.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { binary } from "./binary.js";
import { counts } from "./counts.js";
import { digest } from "./digest.js";
import { earlier } from "./earlier.js";
import { fields } from "./fields.js";
import { following } from "./following.js";
import { inputs } from "./inputs.js";
import { reportedRows } from "./measure.js";
import { records } from "./records.js";
import { search } from "./search.js";
import { fromCaller, type Section, Setting } from "./setting.js";
import { summary } from "./summary.js";
import { threads } from "./threads.js";
import { viewer } from "./viewer.js";
import { limits, look, memory, rules, speed } from "./viewing.js";
import { wrapping } from "./wrapping.js";
import { hasPlace, tableOf, writePlace } from "./write-page.js";

const SECTIONS: Record<string, Section> = {
  speed,
  look,
  threads,
  binary,
  earlier,
  filters: inTurn(search, records, fields),
  costs: inTurn(memory, rules, limits),
  inputs,
  summary,
  counts,
  digest,
  following,
  wrapping,
  viewer,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    peer: { type: "string" },
    peers: { type: "string" },
    device: { type: "string" },
    failures: { type: "string", multiple: true },
    against: { type: "string" },
    only: { type: "string" },
    write: { type: "string" },
    runs: { type: "string", default: "5" },
    scale: { type: "string", default: "1" },
  },
});
const known = Object.keys(SECTIONS);
const names = values.only?.split(",") ?? (values.against ? ["earlier"] : known.filter((name) => name !== "earlier"));
if (!names.every((name) => known.includes(name))) throw new Error(`--only takes ${known.join(", ")}`);
const page = values.write === undefined ? undefined : fromCaller(values.write);
const unplaced = page ? ["machine", ...names].filter((name) => !hasPlace(page, name)) : [];
if (unplaced.length > 0) throw new Error(`--write: the page has no place for ${unplaced.join(", ")}`);

const folder = mkdtempSync(join(tmpdir(), "tspin-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));
// Loading extra certificates would swamp Node's start-up, and the user's own settings would change the work.
for (const name of Object.keys(process.env))
  if (/^(?:NODE_EXTRA_CA_CERTS|TAILSPIN_|RIPGREP_|NO_COLOR)/.test(name)) delete process.env[name];
Object.assign(process.env, {
  HOME: folder,
  XDG_CONFIG_HOME: folder,
  TSPIN_RUNTIME_DIR: join(folder, "run"),
  TERM: "xterm-256color",
});

const setting = new Setting(folder, values, positionals);
const machine = `Node ${process.version}, on ${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`;
const method = `${machine}, with --runs ${setting.runs} and --scale ${setting.scale}.`;
console.log(method);
if (page) writePlace(page, "machine", method);
for (const name of names) {
  console.log(`\n${name}`);
  const startedAt = performance.now();
  try {
    reportedRows.length = 0;
    await SECTIONS[name](setting);
    if (page) writePlace(page, name, tableOf(reportedRows));
  } catch (error) {
    // The run is long, so one section's failure does not end it.
    console.error(`  FAILED: ${error instanceof Error ? error.stack : error}`);
    process.exitCode = 1;
  }
  console.log(`  (this section took ${Math.round((performance.now() - startedAt) / 1000)} s)`);
}

function inTurn(...sections: Section[]): Section {
  return async (setting) => {
    for (const section of sections) await section(setting);
  };
}
