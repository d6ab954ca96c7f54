import type { FilterSpec } from "../filter/spec.js";
import type { FormatSettings } from "../format/formatter.js";
import type { StartCommand } from "../output/less-commands.js";
import type { Paint } from "./text/line-painter.js";

/** What the command tells the viewer. */
export interface ViewerSetup {
  title: string;
  /** The paths that are read, which saving must spare. */
  inputs: string[];
  /** The filter and the format with which it starts. */
  spec: FilterSpec;
  format: FormatSettings;
  follows: boolean;
  showsNumbers?: boolean;
  chopsLines?: boolean;
  /** How many count matches, if the user has said. */
  threads?: number;
  startCommands?: StartCommand[];
  /** Where prompts keep what was typed. Without it, that lasts for the run. */
  historyPath?: string;
  isColored: boolean;
  paint: Paint;
  /** The first message. */
  greeting: string | undefined;
  /** Something that has to be said again once the viewer has closed. */
  onLoss(message: string): void;
  onQuit(): void;
}
