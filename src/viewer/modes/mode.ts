import type { Filters } from "../filters.js";
import type { Key } from "../terminal/key-decoder.js";
import type { Size } from "../terminal/screen.js";

export interface FieldListing {
  /** Those that choose the records. */
  filters: Filters;
  key?: string;
}

/** A prompt or a panel. While it is the state's `mode` it gets the keys, and Esc or Ctrl+C closes it. */
export interface Mode {
  /** They are counted for as long as it is open. */
  readonly listsPatterns?: boolean;
  /** The same for the fields, or the values of one. */
  readonly listsFields?: FieldListing;
  /** The panel from which a prompt was opened. It stays on screen, and gets the keys back. */
  readonly parent?: Mode;
  /** Part of a line that is set off. */
  readonly picked?: { location: number; from: number; to: number };
  onKey(key: Key): void;
  /** In place of the status line. */
  drawLastRow(columns: number): { text: string; cursor?: number };
  /** In place of the log. */
  drawPanel?(size: Size): string[];
}
