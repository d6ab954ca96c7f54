import { isUtf8 } from "node:buffer";
import { type FilterRules, LineFilter } from "../filter/line-filter.js";
import { StreamHighlighter, type StreamOptions, type Treatment } from "../highlight/highlighter.js";
import { LineBatcher } from "../highlight/line-batcher.js";
import { TextDetection } from "../profiles/detect-in-text.js";
import type { ProfilePainters } from "../profiles/profile-painters.js";
import { isContinuation, wholeCharactersLength } from "../support/bytes.js";

/** Read again for each batch, so a change takes effect at once. */
export interface LineSettings extends StreamOptions {
  /** Without them, no colour is added. */
  painters: ProfilePainters | undefined;
  filter: FilterRules | undefined;
}

export interface LineOutlet {
  /** `bytes` is valid only during the call. */
  write(bytes: Buffer): void;
  onFiltered?(filter: LineFilter): void;
  onProfile?(name: string): void;
  onInvalidUtf8?(): void;
}

/** The way of one input's UTF-8 bytes: into batches of lines, through the filter, through the highlighter. */
export class LineProcessor {
  /** Batches handed on so far. */
  batches = 0;
  private filter: LineFilter | undefined;
  private readonly batcher = new LineBatcher((batch, treatment) => this.process(batch, treatment));
  private readonly highlighter: StreamHighlighter;
  private readonly detection: TextDetection | undefined;
  private profile: string | undefined;
  private hasInvalidUtf8 = false;

  constructor(
    private readonly settings: LineSettings,
    private readonly outlet: LineOutlet,
  ) {
    this.highlighter = new StreamHighlighter(undefined, settings);
    this.detection = settings.painters?.detector && new TextDetection(settings.painters.detector);
  }

  get hasUnfinishedLine(): boolean {
    return this.batcher.hasUnfinishedLine;
  }

  push(chunk: Buffer): void {
    this.batcher.push(chunk);
  }

  /** Shows an unfinished line now. */
  flush(): void {
    this.batcher.flush();
  }

  end(): void {
    this.flush();
    this.outlet.write(this.highlighter.end());
  }

  private process(batch: Buffer, treatment: Treatment): void {
    const { settings, outlet, highlighter } = this;
    this.batches++;
    this.inspect(batch);
    if (this.filter?.rules !== settings.filter) this.filter = settings.filter && new LineFilter(settings.filter);
    const kept = this.filter ? this.filter.apply(batch) : batch;
    if (this.filter) outlet.onFiltered?.(this.filter);
    if (kept.length === 0) return;
    highlighter.painter = settings.painters?.get(this.profile);
    outlet.write(highlighter.write(kept, treatment));
  }

  private inspect(batch: Buffer): void {
    const profile = this.detection?.isDone === false ? this.detection.inspect(batch) : undefined;
    if (profile !== undefined) {
      this.profile = profile;
      this.outlet.onProfile?.(profile);
    }
    if (this.hasInvalidUtf8 || this.outlet.onInvalidUtf8 === undefined || isUtf8WhereWhole(batch)) return;
    this.hasInvalidUtf8 = true;
    this.outlet.onInvalidUtf8();
  }
}

/** A batch may begin and end in the middle of a character. */
function isUtf8WhereWhole(batch: Buffer): boolean {
  let start = 0;
  while (start < 3 && start < batch.length && isContinuation(batch[start])) start++;
  return isUtf8(batch.subarray(start, Math.max(start, wholeCharactersLength(batch))));
}
