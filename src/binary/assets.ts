// An asset is a file that the build put inside the executable. Its name is its path in the package: "dist/cli.cjs".
import { sep } from "node:path";

// The types of Node 20 lack `getAssetKeys`.
const sea: { getAssetKeys(): string[]; getRawAsset(name: string): ArrayBuffer } = require("node:sea");
const ROOT = process.execPath + sep;

export const ASSET_NAMES = sea.getAssetKeys();

/** The bytes are the executable's own memory. To write to them would crash it. */
export function viewAsset(name: string): Buffer {
  return Buffer.from(sea.getRawAsset(name));
}

export function findAsset(name: string | undefined): Buffer | undefined {
  return name !== undefined && ASSET_NAMES.includes(name) ? viewAsset(name) : undefined;
}

export function pathOfAsset(name: string): string {
  return ROOT + name.replaceAll("/", sep);
}

export function assetAt(path: string): string | undefined {
  return path.startsWith(ROOT) ? path.slice(ROOT.length).replaceAll(sep, "/") : undefined;
}
