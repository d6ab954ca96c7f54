// The records of --json, as objects. They take the command's own way, so the two cannot differ.

import { fileURLToPath } from "node:url";
import { openFolder } from "../input/open-folder.js";
import { isFolder, isPipe, openInput } from "../input/open-input.js";
import type { Source } from "../input/source.js";
import { unpack } from "../input/unpack.js";
import type { Sink } from "../output/sink.js";
import { Pipeline, type PipelineSettings } from "../pipeline/pipeline.js";
import { planStream } from "./library.js";
import { checkOptions, type ReadRecordsOptions } from "./options.js";

/** One event of a log: a line, with the lines that are attached to it. */
export interface LogRecord {
  /** The file's path, which for a member of a bundle goes on into that, or `stream`. */
  input: string;
  /** The number of its first line, from 1. */
  line: number;
  /** In UTC, as in `2025-03-04T10:00:00.123Z`. */
  time: string | null;
  level: "trace" | "debug" | "info" | "warn" | "error" | "fatal" | null;
  /** What its envelope calls its writer, such as a container. */
  source: string | null;
  message: string | null;
  fields: Record<string, unknown>;
  /** All its lines, without colours. */
  text: string;
}

type ByteStream = AsyncIterable<Uint8Array | string> & { destroy?(): unknown };

/** It throws at once if an option is wrong. An input that cannot be read makes the loop throw, after all that could be. */
export function readRecords(
  input: string | URL | AsyncIterable<Uint8Array | string>,
  options: ReadRecordsOptions = {},
): AsyncIterableIterator<LogRecord> {
  const checked = checkOptions(options, "reader");
  const given = input instanceof URL ? fileURLToPath(input) : input;
  if (typeof given !== "string" && typeof given?.[Symbol.asyncIterator] !== "function")
    throw new TypeError("readRecords: expected a path or a stream");
  return read(given, { ...planStream({ ...checked, json: true }), encoding: checked.encoding }, checked.onWarning);
}

async function* read(
  input: string | ByteStream,
  settings: PipelineSettings,
  onWarning: (message: string) => void,
): AsyncGenerator<LogRecord> {
  const output = new HeldOutput();
  const failures: unknown[] = [];
  const onFailure = (error: unknown): void => void failures.push(error);
  const onInputError = (message: string): void => onFailure(new Error(message));
  const pipeline = new Pipeline(settings, output, { onNotice: onWarning, onWarning, onInputError, onFailure });
  const feed = async (): Promise<void> => {
    for (const source of openSources(input, settings.encoding))
      if (!output.isClosed) await pipeline.add(untilClosed(source, output)).ended;
  };
  const fed = feed()
    .catch(onFailure)
    .finally(() => output.close());
  try {
    for (let lines = await output.take(); lines.length > 0; lines = await output.take())
      for (const line of lines) yield JSON.parse(line);
    for (const message of pipeline.warnings) onWarning(message);
    if (failures.length > 0) throw failures[0];
  } finally {
    output.close();
    // A stream that is silent would never let the reader get to its end.
    if (typeof input !== "string") input.destroy?.();
    else if (!isPipe(input)) await fed;
  }
}

function openSources(input: string | ByteStream, encoding: string | undefined): Iterable<Source> {
  if (typeof input !== "string") {
    const origin = { name: "stream" };
    return [{ ...origin, pace: "pipe", events: () => unpack({ origin, chunks: toBuffers(input) }) }];
  }
  const options = { follows: false, pipesEnd: true, encoding };
  const folders = { recurses: true, readsBack: true, follows: false };
  return isFolder(input) ? openFolder(input, folders, options) : [openInput(input, options)];
}

async function* toBuffers(stream: ByteStream): AsyncIterable<Buffer> {
  for await (const chunk of stream) yield Buffer.from(chunk);
}

function untilClosed(source: Source, output: HeldOutput): Source {
  return {
    name: source.name,
    pace: source.pace,
    async *events() {
      for await (const event of source.events()) {
        yield event;
        if (output.isClosed) return;
      }
    },
  };
}

/** It holds the input back until the loop has asked for more. */
class HeldOutput implements Sink {
  isClosed = false;
  private readonly pieces: Buffer[] = [];
  private isWanted = false;
  private waiters: (() => void)[] = [];

  write(bytes: Buffer): void {
    if (this.isClosed) return;
    this.pieces.push(Buffer.from(bytes));
    this.wake();
  }

  async ready(): Promise<void> {
    while (!this.isClosed && (this.pieces.length > 0 || !this.isWanted)) await this.nextChange();
  }

  async drain(): Promise<void> {}

  close(): void {
    this.isClosed = true;
    this.wake();
  }

  /** The whole lines that have been written. There are none only at the end. */
  async take(): Promise<string[]> {
    this.isWanted = true;
    this.wake();
    while (this.pieces.length === 0 && !this.isClosed) await this.nextChange();
    this.isWanted = false;
    return Buffer.concat(this.pieces.splice(0)).toString().split("\n").slice(0, -1);
  }

  private nextChange(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  private wake(): void {
    for (const wake of this.waiters.splice(0)) wake();
  }
}
