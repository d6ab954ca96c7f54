import { Transform, type TransformCallback } from "node:stream";
import { choose } from "./config/choices.js";
import { createFilterRules } from "./filter/filter-rules.js";
import { ANSI_MODES } from "./highlight/ansi/render-mixed.js";
import type { ExtraName, GroupName } from "./kernel/index.js";
import { LineProcessor, type LineSettings } from "./pipeline/line-processor.js";
import { PauseTimer, PROMPT_WAIT_MS } from "./pipeline/pause-timer.js";
import { ProfilePainters } from "./profiles/profile-painters.js";

/** The command's flags of the same names. No config file or `TAILSPIN_` variable is read unless it is named here. */
export interface HighlightOptions {
  /** Only these groups. Not together with `disable`. */
  enable?: readonly GroupName[];
  disable?: readonly GroupName[];
  extras?: readonly ExtraName[];
  /** Words by colour, such as `{ red: ["timeout"], "#ff8800": ["retry"] }`. */
  highlight?: Readonly<Record<string, readonly string[]>>;
  /** A `theme.toml`, or the name of a bundled theme. */
  theme?: string;
  /** ChromaTerm, PrismTTY or highlite files. */
  rules?: readonly string[];
  /** Bundled profiles, or `auto`. */
  profiles?: readonly string[];
  ignoreCase?: boolean;
  /** What becomes of colours that the text already has. Default `keep`. */
  ansi?: "keep" | "override" | "strip";
  /** Bits of colour: 4 for 16 colours, 8 for 256, 24 for all. Default: what `COLORTERM` and `TERM` say. */
  colorDepth?: 4 | 8 | 24;
  /** Spell out control strings that a terminal would obey. Set it when the result goes to one. */
  showControls?: boolean;
  /** Told of a rule that is skipped or switched off. Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

export interface HighlightStreamOptions extends HighlightOptions {
  /** Keep only records at or above this level. */
  level?: "trace" | "debug" | "info" | "warn" | "error" | "fatal";
  /** Keep only lines that match one of these regexes. */
  grep?: readonly string[];
  exclude?: readonly string[];
}

export interface Highlighter {
  /** Adds ANSI colours to any number of lines. Calls are independent of each other. */
  highlight(text: string): string;
}

/** Throws an error that names the fault if an option, theme or rule file is wrong. */
export function createHighlighter(options: HighlightOptions = {}): Highlighter {
  const settings = { ...loadSettings(options), filter: undefined };
  return {
    highlight(text) {
      let result = "";
      const processor = new LineProcessor(settings, {
        write: (bytes) => {
          result += bytes.toString();
        },
      });
      processor.push(Buffer.from(text));
      processor.end();
      return result;
    },
  };
}

/** Bytes in, the same bytes with colours out. A line appears when it is complete, or when the input pauses in it. */
export function createHighlightStream(options: HighlightStreamOptions = {}): Transform {
  return new HighlightStream({ ...loadSettings(options), filter: createFilterRules(options) });
}

function loadSettings(options: HighlightOptions): Omit<LineSettings, "filter"> {
  const { enable, disable, extras, theme, rules, profiles } = options;
  const painters = new ProfilePainters({
    ...{ enable, disable, extras, theme, rules, profiles },
    highlights: Object.entries(options.highlight ?? {}),
    ignoresCase: options.ignoreCase,
    depth: options.colorDepth,
    onWarning: options.onWarning ?? ((message) => process.emitWarning(message, "TspinWarning")),
  });
  return {
    painters,
    ansi: choose("ansi mode", options.ansi ?? "keep", ANSI_MODES),
    showsControls: options.showControls,
  };
}

class HighlightStream extends Transform {
  readonly #processor: LineProcessor;
  /** A consumer may call into tspin as it is given output, so none is pushed while the shared buffers are in use. */
  readonly #output: Buffer[] = [];
  readonly #timer = new PauseTimer(() => this.#showUnfinishedLine());
  readonly #needsWholeLines: boolean;

  constructor(settings: LineSettings) {
    super();
    this.#needsWholeLines = settings.filter !== undefined;
    this.#processor = new LineProcessor(settings, {
      write: (bytes) => bytes.length > 0 && this.#output.push(Buffer.from(bytes)),
    });
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    const { batches } = this.#processor;
    const error = this.#run(() => this.#processor.push(chunk));
    if (this.#processor.batches > batches) this.#timer.cancel();
    this.#awaitRest();
    done(error);
  }

  override _flush(done: TransformCallback): void {
    this.#timer.cancel();
    done(this.#run(() => this.#processor.end()));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#timer.cancel();
    done(error);
  }

  override _read(size: number): void {
    super._read(size);
    this.#awaitRest();
  }

  #awaitRest(): void {
    if (this.#processor.hasUnfinishedLine && !this.#needsWholeLines) this.#timer.start(PROMPT_WAIT_MS);
  }

  /** With writes queued, it is the reader that has paused, not the input. */
  #showUnfinishedLine(): void {
    if (this.writableLength === 0) this.#run(() => this.#processor.flush());
  }

  #run(work: () => void): Error | undefined {
    try {
      work();
    } catch (error) {
      return error as Error;
    }
    for (const bytes of this.#output.splice(0)) this.push(bytes);
    return undefined;
  }
}
