import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { sniffEncoding } from "../input/encoding.js";
import { embedded } from "../support/embedded.js";
import { ConfigError, describeError } from "../support/errors.js";

const LARGEST_FILE = 1024 * 1024;

/** What each file held when it was last read. */
export const CONFIG_TEXTS = new Map<string, string>();
let givenTexts: ReadonlyMap<string, string> | undefined;

/** For a helper thread. A file may have changed since the command read it, and a pipe cannot be read twice. */
export function useConfigTexts(texts: ReadonlyMap<string, string>): void {
  givenTexts = texts;
}

/** The text of a theme, rule file or profile, however an editor saved it. */
export function readConfigFile(path: string): string {
  const text = givenTexts?.get(path) ?? readText(path);
  CONFIG_TEXTS.set(path, text);
  return text;
}

function readText(path: string): string {
  const bytes = embedded?.read(path) ?? readAtMost(path, LARGEST_FILE + 1);
  if (bytes.length > LARGEST_FILE) throw new ConfigError("larger than 1 MiB, the limit for a config file");
  const encoding = sniffEncoding(bytes);
  if (encoding === "utf-8" && !isUtf8(bytes)) throw new ConfigError("not UTF-8 or UTF-16 text; save it as UTF-8");
  const text = encoding === "utf-8" ? bytes.toString().replace(/^\ufeff/, "") : new TextDecoder(encoding).decode(bytes);
  return text.replace(/\r\n?/g, "\n");
}

/** Does not ask for the size, which a pipe such as `<(cmd)` has none of. */
function readAtMost(path: string, limit: number): Buffer {
  const buffer = Buffer.allocUnsafeSlow(limit);
  let fd: number | undefined;
  let length = 0;
  try {
    fd = openSync(path, "r");
    for (let count = 1; count > 0 && length < limit; length += count)
      count = readSync(fd, buffer, length, limit - length, null);
  } catch (error) {
    throw new ConfigError(describeError(error));
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
  return buffer.subarray(0, length);
}
