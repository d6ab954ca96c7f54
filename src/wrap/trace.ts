import { fchmodSync, fstatSync, openSync, writeSync } from "node:fs";
import { attempt, ConfigError, describeError } from "../support/errors.js";

export type Trace = (direction: "IN" | "OUT", bytes: Buffer) => void;

/** `--trace-io`: a line for each read, with seconds since the start and a JSON string of one character per byte. */
export function openTrace(path: string): Trace {
  let fd: number;
  try {
    fd = openSync(path, "w", 0o600);
    // It will hold passwords, and may have been there before with a looser mode.
    if (fstatSync(fd).isFile()) fchmodSync(fd, 0o600);
  } catch (error) {
    throw new ConfigError(`--trace-io ${path}: ${describeError(error)}`);
  }
  const start = performance.now();
  return (direction, bytes) => {
    const text = JSON.stringify(bytes.toString("latin1")).replace(
      /[\x7f-\xff]/g,
      (byte) => `\\u00${byte.charCodeAt(0).toString(16)}`,
    );
    attempt(() => writeSync(fd, `${((performance.now() - start) / 1000).toFixed(6)} ${direction} ${text}\n`));
  };
}
