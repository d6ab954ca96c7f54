import { existsSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { embedded } from "./embedded.js";
import { ConfigError } from "./errors.js";

/** `sample` tells our folder from one of the same name in a program that has bundled the library. */
const FOLDERS = {
  themes: { extension: ".toml", sample: "ember" },
  profiles: { extension: ".yml", sample: "linux-unix" },
};
type Folder = keyof typeof FOLDERS;

export function bundledPath(folder: Folder, name: string): string {
  return join(locate(folder), name + FOLDERS[folder].extension);
}

export function bundledNames(folder: Folder): string[] {
  const path = locate(folder);
  const files = embedded?.list(path) ?? readdirSync(path);
  return files.map((file) => parse(file).name).sort();
}

function locate(folder: Folder): string {
  // A bundler that writes CommonJS leaves `import.meta` empty.
  const code = import.meta.url ? fileURLToPath(import.meta.url) : __filename;
  // The bundles sit one folder below the package's root, and this source two.
  const path = join(code, code.endsWith(".ts") ? "../../.." : "../..", folder);
  const { sample, extension } = FOLDERS[folder];
  if (embedded || existsSync(join(path, sample + extension))) return path;
  throw new ConfigError(
    `tspin's own ${folder} are not in ${path}. If it is bundled, mark it as external, or copy its "${folder}" folder there`,
  );
}
