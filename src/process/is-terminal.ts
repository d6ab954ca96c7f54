import { fstatSync, statSync } from "node:fs";
import { attempt } from "../support/errors.js";
import { lazy } from "../support/lazy.js";

/** Asks Node's `tty` module only about a device that could be one, since loading that costs start-up time. */
export function isTerminal(fd: number): boolean {
  const stats = attempt(() => fstatSync(fd));
  if (!stats?.isCharacterDevice() || stats.rdev === attempt(() => statSync("/dev/null").rdev)) return false;
  return lazy.tty().isatty(fd);
}
