// Runs the npm package's bundles, unchanged, from inside the single executable.
import { isBuiltin } from "node:module";
import { compileBundle, runBundle } from "../cli/bundle-script.js";
import type { EmbeddedFiles, EmbeddingGlobals } from "../support/embedded.js";
import { ASSET_NAMES, assetAt, findAsset, pathOfAsset, viewAsset } from "./assets.js";
import { loadPty, PTY_PACKAGE, unpackPty } from "./unpack-pty.js";

const loaded = new Map<string, unknown>();

const FILES: EmbeddedFiles = {
  read(path) {
    const bytes = findAsset(assetAt(path));
    return bytes && Buffer.from(bytes);
  },
  list(folder) {
    const prefix = `${assetAt(folder)}/`;
    return ASSET_NAMES.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  },
  startWorker(path, options) {
    const { Worker }: typeof import("node:worker_threads") = require("node:worker_threads");
    return new Worker(viewAsset("worker.cjs").toString(), { ...options, eval: true, workerData: assetAt(path) });
  },
};

/** Loads the first bundle of a thread, and returns its exports. */
export function loadEntry(name: string): unknown {
  (globalThis as EmbeddingGlobals).tspinEmbeddedFiles = FILES;
  return loadBundle(name);
}

function loadBundle(name: string): unknown {
  if (!loaded.has(name)) {
    const path = pathOfAsset(name);
    const script = compileBundle(path, viewAsset(name), findAsset(`${name}.bytecode`));
    loaded.set(name, runBundle(path, script, requireEmbedded));
  }
  return loaded.get(name);
}

/** The bundles' `require`. It never searches the disk, so nothing beside the executable can stand in for a library. */
function requireEmbedded(id: string): unknown {
  if (isBuiltin(id)) return require(id);
  if (id.startsWith("./")) return loadBundle(`dist/${id.slice(2)}`);
  if (id === PTY_PACKAGE || id.endsWith(".node")) return loadPty(id);
  return loadBundle(`libraries/${id}.cjs`);
}

/** node-pty is the only package whose path a bundle asks for. */
requireEmbedded.resolve = unpackPty;
