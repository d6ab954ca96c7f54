import type { Scale } from "../../patterns/histogram.js";
import { Timeline } from "../timeline.js";
import type { CellStore } from "./cell-store.js";
import { type Cell, listSeries, numberCell } from "./cell-table.js";

/** Buckets double in width when more than so many have records. One far-off stamp thus coarsens nothing. */
const MAX_BUCKETS = 128;
/** A bucket's number has its place in these bits, and above them how often the width has doubled. */
const PLACE_BITS = 19;

/** When each group's records came, by their times or by their places in the log. */
export class Trend {
  readonly timeline: Timeline;
  private width: number;
  private doublings = 0;
  private places = new Set<number>();
  /** Of the record at hand. */
  private value = Number.NaN;
  private place = Number.NaN;
  private cell = 0;

  constructor(
    scale: Scale,
    private readonly series: number,
    private readonly store: CellStore,
  ) {
    this.timeline = new Timeline(scale);
    this.width = scale[0];
  }

  /** A record for which this is NaN is not drawn. */
  turnTo(value: number): void {
    this.value = value;
    if (Number.isNaN(value)) return;
    this.timeline.add(value, false, 0);
    if (Math.floor(value / this.width) === this.place) return;
    this.places.add(Math.floor(value / this.width));
    while (this.places.size > MAX_BUCKETS) this.widen();
    this.place = Math.floor(value / this.width);
    this.cell = numberCell(this.series, (this.doublings << PLACE_BITS) | (this.place & (2 ** PLACE_BITS - 1)));
  }

  add(group: number): void {
    if (!Number.isNaN(this.value)) this.store.add(group, this.cell, this.value);
  }

  /** Gives a group's counts in so many bars, over the range that the summary would draw. */
  prepareBars(bars: number): (cells: Cell[]) => number[] {
    const { min, max } = this.timeline.toChart(false).all;
    const barWidth = (Math.floor(max) + 1 - min) / bars;
    return (cells) => {
      const counts = new Array<number>(bars).fill(0);
      for (const cell of listSeries(cells, this.series)) {
        // A cell's records are taken to be evenly spaced, from its first to its last.
        const step = (cell.max - cell.min) / (cell.count - 1) || Number.MIN_VALUE;
        const before = (bar: number): number =>
          Math.max(0, Math.min(cell.count, Math.ceil((min + bar * barWidth - cell.min) / step)));
        for (let bar = 0; bar < bars; bar++) counts[bar] += before(bar + 1) - before(bar);
      }
      return counts;
    };
  }

  private widen(): void {
    this.width *= 2;
    this.doublings++;
    this.places = new Set([...this.places].map((place) => Math.floor(place / 2)));
  }
}
