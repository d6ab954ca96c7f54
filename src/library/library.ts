import { Transform, type TransformCallback } from "node:stream";
import { readGivenBackground } from "../config/background.js";
import { describeEmptyWindow } from "../filter/conditions/time-test.js";
import { compileFilter } from "../filter/filter.js";
import { specFromOptions } from "../filter/options.js";
import { createPrettyOptions } from "../format/pretty-options.js";
import { gapLine } from "../output/notice.js";
import { createProcessor } from "../pipeline/export-processor.js";
import { describeUnmatchedFormats, type Findings } from "../pipeline/findings.js";
import { LineProcessor, type LineSettings } from "../pipeline/line-processor.js";
import { PauseTimer, PROMPT_WAIT_MS, TICK_MS } from "../pipeline/pause-timer.js";
import { needsWholeLines } from "../pipeline/record-settings.js";
import { ProfilePainters } from "../profiles/profile-painters.js";
import { checkFormats } from "../records/composers/formats.js";
import { combineReadSettings } from "../records/read-settings.js";
import { findZone } from "../records/time/zone.js";
import { ConfigError } from "../support/errors.js";
import { type CheckedOptions, checkOptions, type HighlightOptions, type HighlightStreamOptions } from "./options.js";

export interface Highlighter {
  /** Adds ANSI colours to any number of lines. Calls are independent of each other. */
  highlight(text: string): string;
}

/** Throws an error that names the fault if an option, theme or rule file is wrong. */
export function createHighlighter(options: HighlightOptions = {}): Highlighter {
  const settings = { ...loadSettings(checkOptions(options, "highlighter")), filter: undefined };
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
  const checked = checkOptions(options, "stream");
  return new HighlightStream(planStream(checked), checked.onWarning);
}

export function planStream(checked: CheckedOptions): LineSettings {
  const spec = specFromOptions({ ...checked, records: checked.records || checked.json }, "");
  const filter = compileFilter(spec);
  const fault = describeEmptyWindow(spec, findZone(checked.assumeZone));
  if (fault) checked.onWarning(fault);
  const pretty = createPrettyOptions(checked.pretty ?? false, checked, "");
  const settings = loadSettings(checked);
  const { assumeZone: zoneName, dateOrder, parse = [], json, time: timeFormat } = checked;
  const formats = checkFormats(parse, "parse");
  const reading = combineReadSettings({ zoneName, dateOrder, formats }, settings.reading ?? {}, true);
  if (json && (pretty || timeFormat || spec.context))
    throw new ConfigError("json: cannot be used with pretty, time or context");
  const painters = json ? undefined : settings.painters;
  return { ...settings, painters, reading, filter, timeFormat, pretty, json };
}

function loadSettings(options: CheckedOptions): Omit<LineSettings, "filter"> {
  const { enable, disable, extras, theme, rules, profiles, onWarning } = options;
  const painters = new ProfilePainters({
    ...{ enable, disable, extras, theme, rules, profiles, onWarning },
    highlights: options.highlight,
    ignoresCase: options.ignoreCase,
    depth: options.colorDepth,
    optionPrefix: "",
  });
  if (painters.get().readsLines) painters.fitTo(readGivenBackground());
  return {
    painters,
    reading: painters.reading,
    ansi: options.ansi ?? "keep",
    showsControls: options.showControls,
  };
}

class HighlightStream extends Transform {
  readonly #processor: LineProcessor;
  /** A consumer may call into tspin as it is given output, so none is pushed while the shared buffers are in use. */
  readonly #output: Buffer[] = [];
  readonly #timer = new PauseTimer(() => this.#showUnfinishedLine());
  readonly #ticker = new PauseTimer(() => this.#tick());
  readonly #needsWholeLines: boolean;
  readonly #reportWarnings: () => void;

  constructor(settings: LineSettings, onWarning: (message: string) => void) {
    super();
    this.#needsWholeLines = needsWholeLines(settings);
    const findings: Findings[] = [];
    this.#reportWarnings = () => {
      const unmatched = describeUnmatchedFormats(settings, findings);
      for (const message of [...unmatched, ...(settings.filter?.warnings ?? [])]) onWarning(message);
    };
    this.#processor = createProcessor(settings, {
      name: "stream",
      onFindings: (each) => findings.push(each),
      write: (bytes) => bytes.length > 0 && this.#output.push(Buffer.from(bytes)),
      onGap: (isFirst) => isFirst || this.#output.push(gapLine(true), Buffer.from("\n")),
      onWarning,
    });
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    const { batches } = this.#processor;
    const error = this.#run(() => {
      this.#processor.push(chunk);
      if (this.writableLength <= chunk.length) this.#processor.pause(chunk.length);
    });
    if (this.#processor.batches > batches) this.#timer.cancel();
    this.#awaitRest();
    done(error);
  }

  override _flush(done: TransformCallback): void {
    this.#timer.cancel();
    this.#ticker.cancel();
    done(this.#run(() => this.#processor.end()) ?? this.#run(this.#reportWarnings));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#timer.cancel();
    this.#ticker.cancel();
    done(error);
  }

  override _read(size: number): void {
    super._read(size);
    this.#awaitRest();
  }

  #awaitRest(): void {
    if (this.#processor.hasUnfinishedLine && !this.#needsWholeLines) this.#timer.start(PROMPT_WAIT_MS);
    if (this.#processor.isHolding) this.#ticker.start(TICK_MS);
  }

  #tick(): void {
    if (this.writableLength > 0) return;
    const error = this.#run(() => this.#processor.tick());
    if (error) this.destroy(error);
    else this.#awaitRest();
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
