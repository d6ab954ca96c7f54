// npm run release -- [--quick] [TARGET]...
// Empties release/, and fills it with each target's executable, its archive, a .deb for Linux, and SHA256SUMS.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { writeArchive } from "./release/archive.js";
import { writeDeb } from "./release/deb.js";
import { buildExecutable } from "./release/executable.js";
import { chooseTargets, RELEASE_FOLDER } from "./release/targets.js";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { quick: { type: "boolean" } } });
const isQuick = values.quick === true;
const targets = chooseTargets(positionals);
const hasDpkg = spawnSync("dpkg-deb", ["--version"]).status === 0;

rmSync(RELEASE_FOLDER, { recursive: true, force: true });
const paths: string[] = [];
for (const target of targets) {
  const executable = buildExecutable(target);
  paths.push(await writeArchive(executable, isQuick));
  if (!target.debianArchitecture) continue;
  if (hasDpkg) paths.push(writeDeb(executable, target.debianArchitecture, isQuick));
  else console.error(`${target.name} gets no .deb, since dpkg-deb is not installed`);
}

const sha256 = (path: string): string => createHash("sha256").update(readFileSync(path)).digest("hex");
const sums = paths.map((path) => `${sha256(path)}  ${basename(path)}\n`).join("");
writeFileSync(join(RELEASE_FOLDER, "SHA256SUMS"), sums);
process.stdout.write(sums);
