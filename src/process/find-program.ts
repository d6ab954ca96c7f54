import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { attempt } from "../support/errors.js";
import { IS_WINDOWS } from "../support/system.js";

/** The file that running `name` would start. */
export function findProgram(name: string): string | undefined {
  const { PATH = "", PATHEXT = ".EXE" } = process.env;
  const folders = /[/\\]/.test(name) ? ["."] : PATH.split(delimiter);
  const extensions = IS_WINDOWS ? [...PATHEXT.split(";"), ""] : [""];
  return folders
    .flatMap((folder) => extensions.map((extension) => resolve(folder, name + extension)))
    .find(isExecutable);
}

function isExecutable(path: string): boolean {
  const check = (): boolean => {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  };
  return attempt(check) ?? false;
}
