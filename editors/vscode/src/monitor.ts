import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import { openInput } from "../../../src/input/open-input.js";
import type { Source } from "../../../src/input/source.js";
import { noticeText } from "../../../src/output/notice.js";
import { Pipeline, type PipelineSettings } from "../../../src/pipeline/pipeline.js";
import { describeError } from "../../../src/support/errors.js";
import { Screen } from "./screen.js";
import type { Settings } from "./settings.js";
import { Throttle } from "./throttle.js";

const PRETTY = { hidden: [] };

/** One file in one terminal tab:  follower ─► pipeline (decode, filter, format) ─► throttle ─► screen (highlight) */
export class Monitor implements vscode.Pseudoterminal {
  private readonly output = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.output.event;
  private readonly screen = new Screen(
    (text) => this.output.fire(text),
    () => this.columns,
  );
  private readonly throttle = new Throttle((bytes) => this.screen.write(bytes));
  private readonly pipelineSettings: PipelineSettings = {
    painters: undefined,
    filter: undefined,
    ansi: "keep",
    showsControls: true,
  };
  private readonly pipeline: Pipeline;
  private source: Source | undefined;
  private columns = 80;

  constructor(
    readonly path: string,
    private readonly firstSettings: Settings,
  ) {
    const notify = (message: string): void => this.pipeline.insertLine(noticeText(message, true));
    this.pipeline = new Pipeline(this.pipelineSettings, this.throttle, {
      onNotice: notify,
      onInputError: notify,
      onFailure: (error) => notify(describeError(error)),
      // The one warning is about --encoding, which is not a setting here.
      onWarning: () => {},
    });
    this.apply(firstSettings);
  }

  open(dimensions: vscode.TerminalDimensions | undefined): void {
    if (dimensions) this.setDimensions(dimensions);
    try {
      this.source = openInput(this.path, {
        follows: true,
        pipesEnd: false,
        lastLines: this.firstSettings.initialLines,
        encoding: undefined,
      });
      this.pipeline.add(this.source);
    } catch (error) {
      this.pipeline.insertLine(noticeText(`${this.path}: ${describeError(error)}`, true));
    }
  }

  apply({ painter, filter, isPretty, reading }: Settings): void {
    const settings = this.pipelineSettings;
    // A new object would make it forget the level of the record that is being read.
    if (!isDeepStrictEqual(filter?.spec, settings.filter?.spec)) settings.filter = filter;
    if (!isDeepStrictEqual(reading, settings.reading)) settings.reading = reading;
    settings.pretty = isPretty ? PRETTY : undefined;
    this.screen.repaint(painter, isPretty);
  }

  handleInput(keys: string): void {
    if (keys === "\r") this.pipeline.insertLine(`\x1b[0;2m${"─".repeat(this.columns - 1)}\x1b[0m`);
  }

  setDimensions({ columns }: vscode.TerminalDimensions): void {
    this.columns = Math.max(columns, 2);
  }

  close(): void {
    this.throttle.close();
    this.source?.stop?.();
  }
}
