import { drawFrame } from "./frame/frame.js";
import { drawTimeline } from "./frame/timeline-rows.js";
import type { Layout } from "./layout.js";
import { isPinnedToEnd } from "./state.js";
import type { Viewer } from "./viewer.js";

/** What takes less than this is not shown half done, or announced. */
const PATIENCE_MS = 150;
/** Most lines are found in this time, and then the status line need not change a frame before the text does. */
const BLINK_MS = 15;

/** Decides which layout is drawn, so that the text neither flickers nor jumps while the scanner catches up. */
export class Presenter {
  /** The last complete layout, with what it was made for. */
  private settled: { layout: Layout; shape: string; content: string } | undefined;
  private waitingSince: number | undefined;

  constructor(private readonly viewer: Viewer) {}

  present(): void {
    const { view, display, setup, jumps, chores } = this.viewer;
    const isSlow = Math.max(jumps.delay, chores.delay) > PATIENCE_MS;
    const status = { title: setup.title, activity: isSlow ? this.viewer.activity?.() : undefined };
    const layout = this.chooseLayout();
    const timeline = drawTimeline(view, layout, this.viewer.overview, setup.isColored);
    const waited = performance.now() - (this.waitingSince ?? 0);
    if (this.waitingSince === undefined || waited >= BLINK_MS)
      display.draw(drawFrame(view, layout, status, setup.isColored, timeline));
    else setTimeout(() => this.viewer.refresh(), BLINK_MS - waited + 1);
    if (jumps.isWaiting || chores.isWaiting) this.viewer.refreshSoon();
  }

  private chooseLayout(): Layout {
    const { view } = this.viewer;
    const layout = view.layOut();
    const shape = JSON.stringify([
      view.edition,
      view.size,
      view.height,
      view.isWrapped,
      view.textColumns,
      view.state.format?.name,
    ]);
    if (layout.isComplete) {
      this.settle(layout);
      this.settled = { layout, shape, content: this.describeContent() };
      this.waitingSince = undefined;
      return layout;
    }
    if (this.settled?.shape !== shape) return layout;
    // Only the log has grown, and what is on screen is still true.
    if (this.settled.content === this.describeContent()) return this.settled.layout;
    this.waitingSince ??= performance.now();
    if (performance.now() - this.waitingSince > PATIENCE_MS) return layout;
    this.viewer.refreshSoon();
    return this.settled.layout;
  }

  /** Hangs the screen on its top row, so that new lines and a new width leave that where it is. */
  private settle({ rows: [top], showsEnd }: Layout): void {
    const { state, log, view } = this.viewer;
    const isHung = state.anchor.place === top?.place && state.anchor.screenRow === 0 && !state.anchor.fills;
    if (top && !isHung) state.anchor = { place: top.place, index: top.index, screenRow: 0, fills: false };
    const isAllShown = showsEnd && (view.kept ?? log.store).size === log.store.size;
    const isOver = log.flow === "ended" || (state.following === "loading" && log.flow !== "loading");
    if (isOver && (isAllShown || !isPinnedToEnd(state))) state.following = "off";
  }

  private describeContent(): string {
    const { view, state } = this.viewer;
    return JSON.stringify([view.filters, isPinnedToEnd(state) || state.anchor]);
  }
}
