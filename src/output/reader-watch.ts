import { spawn } from "node:child_process";
import { fstatSync, write } from "node:fs";
import { NO_BYTES } from "../support/bytes.js";
import { attempt, errorCode } from "../support/errors.js";
import { IS_MACOS, IS_WINDOWS } from "../support/system.js";

/** Also the time before the first look, which spares a short run all of this. */
const LOOK_MS = 250;

/** Tells when stdout's reader has gone, even if there is nothing to write. Returns the way to stop watching. */
export function watchReader(onGone: () => void): () => void {
  let stop = (): void => clearTimeout(timer);
  const timer = setTimeout(() => {
    const stats = IS_WINDOWS ? undefined : attempt(() => fstatSync(1));
    if (stats?.isSocket() || (stats?.isFIFO() && IS_MACOS)) stop = watchByWriting(onGone);
    else if (stats?.isFIFO()) stop = watchPipe(onGone);
  }, LOOK_MS).unref();
  return () => stop();
}

/** On a socket even an empty write fails. So it does on a pipe of macOS, but not on one of Linux. */
function watchByWriting(onGone: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  const look = (): void =>
    write(1, NO_BYTES, (error) => {
      if (errorCode(error) === "EPIPE") onGone();
      else timer = setTimeout(look, LOOK_MS).unref();
    });
  look();
  return () => clearTimeout(timer);
}

/**
 * Node cannot poll a pipe's writing end. GNU tail does, and ends by SIGPIPE, so one that has nothing to print shares
 * our stdout. Another tail refuses these flags, and then the next write finds out.
 */
function watchPipe(onGone: () => void): () => void {
  const args = ["-f", `--sleep-interval=${LOOK_MS / 1000}`, `--pid=${process.pid}`, "/dev/null"];
  const tail = spawn("tail", args, { stdio: ["ignore", 1, "ignore"] });
  tail.on("error", () => {}).on("exit", (_code, signal) => signal === "SIGPIPE" && onGone());
  tail.unref();
  return () => void tail.kill("SIGKILL");
}
