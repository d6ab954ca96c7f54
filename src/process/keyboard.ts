import { openSync } from "node:fs";
import type { ReadStream } from "node:tty";
import { attempt } from "../support/errors.js";
import { lazy } from "../support/lazy.js";

/** The terminal's keys. They are not taken from stdin, which may be the log. */
export function openKeyboard(options?: object): ReadStream | undefined {
  const path = process.platform === "win32" ? "\\\\.\\CONIN$" : "/dev/tty";
  return attempt(() => new (lazy.tty().ReadStream)(openSync(path, "r+"), options))?.on("error", () => {});
}
