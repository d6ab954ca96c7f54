// Where config is looked for when no flag names it.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { lazy } from "../support/lazy.js";
import { IS_WINDOWS } from "../support/system.js";

const { env } = process;

export function findUserTheme(): string | undefined {
  const shared = (env.XDG_CONFIG_DIRS || "/etc/xdg").split(delimiter).filter(Boolean).map(expandTilde);
  const folders = [...userFolders(), ...shared].map((base) => join(base, "tailspin"));
  return folders.flatMap((folder) => [join(folder, "theme.toml"), join(folder, "config.toml")]).find(existsSync);
}

export function findChromaTermRules(): string | undefined {
  const inConfig = userFolders().map((base) => join(base, "chromaterm", "chromaterm"));
  return findYaml([join(home(), ".chromaterm"), ...inConfig, "/etc/chromaterm/chromaterm"]);
}

export function findPrismTtyRules(): string | undefined {
  return findYaml(userFolders().map((base) => join(base, "prismtty", "config")));
}

/** A later folder's profile replaces an earlier one's of the same name. */
export function profileFolders(): string[] {
  return userFolders().flatMap((base) => ["prismtty", "tailspin"].map((tool) => join(base, tool, "profiles.d")));
}

function findYaml(stems: string[]): string | undefined {
  return stems.flatMap((stem) => [`${stem}.yml`, `${stem}.yaml`]).find(existsSync);
}

function userFolders(): string[] {
  if (env.XDG_CONFIG_HOME) return [expandTilde(env.XDG_CONFIG_HOME)];
  const dotConfig = join(home(), ".config");
  return IS_WINDOWS && env.APPDATA ? [env.APPDATA, dotConfig] : [dotConfig];
}

/** A variable that was set in quotes, or by something other than a shell, still has its `~`. */
function expandTilde(path: string): string {
  return /^~(?:$|[/\\])/.test(path) ? join(home(), path.slice(1)) : path;
}

function home(): string {
  return env.HOME || lazy.os().homedir();
}
