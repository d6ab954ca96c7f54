import type { FileCursor } from "./chunks.js";
import type { StoredLog } from "./stored-log.js";

/** What `-n` leaves of an input. */
export interface LineRange {
  /** Keep only this many lines from the end. */
  readonly lastLines?: number;
  /** Drop this many lines from the start. */
  readonly skippedLines?: number;
  /** Keep only this many after those. It is the same for all inputs, so an origin need not have it. */
  readonly lineCount?: number;
}

/**
 * One run of bytes with lines of its own: a pipe, or a file from when it was opened until it is truncated.
 * Its range is the part of `-n` that seeking has not done.
 */
export interface Origin extends LineRange {
  /** As the user knows it; labels and messages are made from this. */
  readonly name: string;
  /** It was found in a bundle or a folder, and so is labelled, or left out if it is not text. */
  readonly isMember?: boolean;
  /** Set when reading starts in mid-file, past what would give the encoding away. */
  readonly encoding?: string;
  /** When a file was last written to. */
  readonly modifiedAt?: number;
  readonly stored?: StoredLog;
  /** Of a stored log that is not followed. */
  readonly cursor?: FileCursor;
}

export type InputEvent =
  /** `bytes` is valid until the next event is asked for. */
  | { kind: "data"; origin: Origin; bytes: Buffer }
  /** The rest of an unfinished line is not to be waited for. */
  | { kind: "settled"; origin: Origin }
  | { kind: "end"; origin: Origin }
  | { kind: "rotated" | "truncated"; origin: Origin; lostBytes: number }
  /** Something could not be read, but following goes on. */
  | { kind: "trouble"; name: string; error: unknown }
  /** A member is not text. */
  | { kind: "left-out"; name: string }
  | { kind: "notice"; message: string }
  /** All that a followed file held at the start has been read. */
  | { kind: "caught-up" };

export interface Source {
  readonly name: string;
  /** A `file` never pauses; a `pipe` may do so at a prompt; a `followed` file may do so in the middle of a write. */
  readonly pace: "file" | "pipe" | "followed";
  /** How many bytes there are to read for now, where that is known. */
  readonly size?: number;
  /** For a followed folder, the files that it has to begin with. */
  readonly members?: string[];
  /** The names that need a label, where that is not just `name`. More may turn up as it is read. */
  listLogs?(): Promise<string[]>;
  events(): AsyncIterable<InputEvent>;
  /** Makes the events of a followed source come to an end. */
  stop?(): void;
}

export function streamSource(origin: Origin, pace: Source["pace"], chunks: AsyncIterable<Buffer>): Source {
  return {
    name: origin.name,
    pace,
    async *events() {
      for await (const bytes of chunks) yield { kind: "data", origin, bytes };
    },
  };
}

/** An input that has no text, and only that to say when its turn comes. */
export function emptySource(event: Extract<InputEvent, { kind: "left-out" | "trouble" }>): Source {
  return {
    name: event.name,
    pace: "file",
    size: 0,
    listLogs: async () => [],
    async *events() {
      yield event;
    },
  };
}
