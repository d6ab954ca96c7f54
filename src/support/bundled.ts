import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";

/** The bundles sit one folder below the package's root, and this source two. */
const ROOT = fileURLToPath(new URL(import.meta.url.endsWith(".ts") ? "../.." : "..", import.meta.url));
const EXTENSIONS = { themes: ".toml", profiles: ".yml" };

export function bundledPath(folder: keyof typeof EXTENSIONS, name: string): string {
  return join(ROOT, folder, name + EXTENSIONS[folder]);
}

export function bundledNames(folder: keyof typeof EXTENSIONS): string[] {
  return readdirSync(join(ROOT, folder))
    .map((file) => parse(file).name)
    .sort();
}
