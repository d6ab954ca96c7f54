import { fstatSync } from "node:fs";
import { attempt } from "../errors.js";
import { lazy } from "../lazy.js";

/** Asks Node's `tty` module only if it could be one, since loading that costs start-up time. */
export function isTerminal(fd: number): boolean {
  return attempt(() => fstatSync(fd).isCharacterDevice()) === true && lazy.tty().isatty(fd);
}
