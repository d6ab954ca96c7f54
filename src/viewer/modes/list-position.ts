import { findMove } from "./text-panel.js";

/** Which row of a list is chosen, and which rows are on screen. */
export class ListPosition {
  index = 0;
  private top = 0;
  /** As of the last frame. */
  private height = 1;

  /** By the keys that scroll the log. */
  move(key: string, rowCount: number): void {
    this.index = Math.max(0, Math.min(this.index + findMove(key, this.height, rowCount), rowCount - 1));
  }

  /** The first row on screen, which is chosen so that the chosen row shows. */
  findTop(rowCount: number, height: number): number {
    this.height = height;
    this.index = Math.max(0, Math.min(this.index, rowCount - 1));
    this.top = Math.max(0, Math.min(this.top, this.index, rowCount - height), this.index - height + 1);
    return this.top;
  }
}
