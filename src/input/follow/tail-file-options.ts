import type { ReadableOptions } from "node:stream";

export interface TailFileOptions extends ReadableOptions {
  /** How often to look at the file, besides watching it. Default 1000. */
  pollFileIntervalMs?: number;
  /** How long to wait before looking again for a missing file. Default 200. */
  pollFailureRetryMs?: number;
  /** How many looks in a row may find the file missing before that is an error. Default 10. */
  maxPollFailures?: number;
  /** Of these options for `fs.createReadStream`, `encoding` and `highWaterMark` take effect. */
  readStreamOpts?: { encoding?: BufferEncoding | null; highWaterMark?: number; [option: string]: unknown };
  /** The byte offset to start from. Default: the end of the file. */
  startPos?: number | null;
}

const NUMBER_OPTIONS = {
  pollFileIntervalMs: "EPOLLINTERVAL",
  pollFailureRetryMs: "EPOLLRETRY",
  maxPollFailures: "EMAXPOLLFAIL",
} as const;

/** The classes and codes of these errors are those of @logdna/tail-file. */
export function checkTailFileOptions(filename: unknown, options: TailFileOptions): void {
  const fail = (kind: ErrorConstructor, code: string, message: string, got: unknown): never => {
    throw Object.assign(new kind(message), { code, meta: { got } });
  };
  if (typeof filename !== "string" || filename === "")
    fail(TypeError, "EFILENAME", "filename must be a non-empty string", filename);
  for (const [name, code] of Object.entries(NUMBER_OPTIONS)) {
    const value = options[name as keyof typeof NUMBER_OPTIONS];
    if (value && typeof value !== "number") fail(TypeError, code, `${name} must be a number`, value);
  }
  const { readStreamOpts, startPos } = options;
  if (readStreamOpts && typeof readStreamOpts !== "object")
    fail(TypeError, "EREADSTREAMOPTS", "readStreamOpts must be an object", typeof readStreamOpts);
  if (startPos === undefined || startPos === null) return;
  if (typeof startPos !== "number") fail(TypeError, "ESTARTPOS", "startPos must be an integer >= 0", typeof startPos);
  if (!Number.isInteger(startPos) || startPos < 0)
    fail(RangeError, "ESTARTPOS", "startPos must be an integer >= 0", startPos);
}
