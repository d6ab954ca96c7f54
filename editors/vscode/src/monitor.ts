import * as vscode from "vscode";
import { describeError } from "../../../src/errors.js";
import { openInput } from "../../../src/input/open-input.js";
import type { Source } from "../../../src/input/source.js";
import { noticeText } from "../../../src/output/notice.js";
import { View, type ViewSettings } from "../../../src/pipeline/view.js";
import { Screen } from "./screen.js";
import type { Settings } from "./settings.js";
import { Throttle } from "./throttle.js";

/** One file in one terminal tab:  follower ─► view (decode, filter) ─► throttle ─► screen (highlight) */
export class Monitor implements vscode.Pseudoterminal {
  private readonly output = new vscode.EventEmitter<string>();
  readonly onDidWrite = this.output.event;
  private readonly screen = new Screen((text) => this.output.fire(text));
  private readonly throttle = new Throttle((bytes) => this.screen.write(bytes));
  private readonly viewSettings: ViewSettings = {
    engines: undefined,
    filter: undefined,
    ansi: "keep",
    showsControls: true,
  };
  private readonly view: View;
  private source: Source | undefined;
  private columns = 80;

  constructor(
    readonly path: string,
    private readonly firstSettings: Settings,
  ) {
    const notify = (message: string): void => this.view.insertLine(noticeText(message, true));
    this.view = new View(this.viewSettings, this.throttle, {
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
      this.view.add(this.source);
    } catch (error) {
      this.view.insertLine(noticeText(`${this.path}: ${describeError(error)}`, true));
    }
  }

  apply({ engine, filter }: Settings): void {
    // A new filter would forget the level of the record that is being read.
    if (filter?.level !== this.viewSettings.filter?.level) this.viewSettings.filter = filter;
    this.screen.repaint(engine);
  }

  handleInput(keys: string): void {
    if (keys === "\r") this.view.insertLine(`\x1b[0;2m${"─".repeat(this.columns - 1)}\x1b[0m`);
  }

  setDimensions({ columns }: vscode.TerminalDimensions): void {
    this.columns = Math.max(columns, 2);
  }

  close(): void {
    this.throttle.close();
    this.source?.stop?.();
  }
}
