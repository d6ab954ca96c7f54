// Builds a Node single executable: a copy of Node with the command's files injected into it.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { bundleEntry, gatherAssets, V8_FLAGS } from "./assets.js";
import { fetchNode, listFiles } from "./packages.js";
import { findTarget, HOST_NAME, isMac, isWindows, programName, RELEASE_FOLDER, ROOT, type Target } from "./targets.js";

export interface Executable {
  target: Target;
  path: string;
  /** The source files of the libraries inside it. */
  librarySources: string[];
}

const POSTJECT = createRequire(import.meta.url).resolve("postject/dist/cli.js");
/** The names under which Node looks for what was injected. */
const RESOURCE = "NODE_SEA_BLOB";
const NAMES = ["--sentinel-fuse", "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2", "--macho-segment-name", "NODE_SEA"];
export function buildExecutable(target: Target): Executable {
  const work = join(ROOT, "build/binary", target.name);
  rmSync(work, { recursive: true, force: true });
  const librarySources = gatherAssets(target, join(work, "assets"));
  const blob = buildBlob(work, target.nodeVersion);

  const folder = target.name === HOST_NAME ? RELEASE_FOLDER : join(RELEASE_FOLDER, target.name);
  const path = join(folder, programName(target));
  mkdirSync(folder, { recursive: true });
  // A program that is running cannot be written to, but it can be removed.
  rmSync(path, { force: true });
  copyFileSync(fetchNode(target), path);
  chmodSync(path, 0o755);
  // Injecting breaks Node's signature, and both systems treat a broken one worse than none.
  if (isWindows(target)) removeAuthenticode(path);
  if (isMac(target)) execFileSync("codesign", ["--remove-signature", path]);
  // postject warns about every section that it cannot name, so its output is shown only if it fails.
  execFileSync(process.execPath, [POSTJECT, path, RESOURCE, blob, ...NAMES], { stdio: "pipe", encoding: "utf8" });
  if (isMac(target)) execFileSync("codesign", ["--sign", "-", path]);
  return { target, path, librarySources };
}

/** Returns the path of the blob to inject. It is the same for every system, as long as the same release of Node makes it. */
function buildBlob(work: string, nodeVersion: string): string {
  bundleEntry("main", work);
  // The paths are relative, since the blob keeps that of the main script.
  const config = {
    main: "main.cjs",
    output: "sea.blob",
    assets: Object.fromEntries(listFiles(join(work, "assets")).map((name) => [name, `assets/${name}`])),
    disableExperimentalSEAWarning: true,
    // A user's NODE_OPTIONS is meant for other programs, and no signal should open a debugger.
    execArgvExtension: "none",
    execArgv: ["--disable-sigusr1", "--no-warnings", ...V8_FLAGS],
  };
  writeFileSync(join(work, "sea.json"), JSON.stringify(config));
  const node = fetchNode({ ...findTarget(HOST_NAME), nodeVersion });
  execFileSync(node, ["--experimental-sea-config", "sea.json"], { cwd: work, stdio: "pipe", encoding: "utf8" });
  return join(work, config.output);
}

/** A 64-bit Windows program ends in its signature, and the fifth entry of its data directory says where that starts. */
function removeAuthenticode(path: string): void {
  const program = readFileSync(path);
  const optionalHeader = program.readUInt32LE(0x3c) + 24;
  const entry = optionalHeader + 112 + 4 * 8;
  const signatureStart = program.readUInt32LE(entry) || program.length;
  writeFileSync(path, program.fill(0, entry, entry + 8).subarray(0, signatureStart));
}
