import { openSync } from "node:fs";
import type { ReadStream } from "node:tty";
import { attempt } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { KEYBOARD_PATH } from "../support/system.js";

/** The terminal's keys. They are not taken from stdin, which may be the log. */
export function openKeyboard(options?: object): ReadStream | undefined {
  return attempt(() => new (lazy.tty().ReadStream)(openSync(KEYBOARD_PATH, "r+"), options))?.on("error", () => {});
}
