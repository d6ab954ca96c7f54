import { drawFrame } from "./frame/frame.js";
import { drawTimeline } from "./frame/timeline-rows.js";
import type { Layout } from "./layout.js";
import type { Overview } from "./overview.js";
import type { StepQueue } from "./pending.js";
import { keyOf } from "./scan/query.js";
import { AT_END, isPinnedToEnd } from "./state.js";
import type { Display } from "./terminal/terminal.js";
import type { View } from "./view.js";

export interface PresenterHost {
  readonly view: View;
  readonly overview: Overview;
  readonly display: Pick<Display, "draw">;
  readonly setup: { title: string };
  readonly jumps: StepQueue;
  readonly scrolls: StepQueue;
  readonly backgroundTasks: StepQueue;
  refresh(): void;
  refreshSoon(): void;
}

/** What takes less than this is not shown half done, or announced. */
export const PATIENCE_MS = 150;
/** Most lines are found in this time, and then the status line need not change a frame before the text does. */
const BLINK_MS = 15;

/** Decides which layout is drawn, so that the text neither flickers nor jumps while the scanner catches up. */
export class Presenter {
  /** The last complete layout, with keys for the rows' geometry and content that it was made for. */
  private settled: { layout: Layout; geometry: string; content: string } | undefined;
  private waitingSince: number | undefined;

  constructor(private readonly host: PresenterHost) {}

  present(): void {
    const { host } = this;
    const { view, display, setup, overview } = host;
    const waitingQueues = [host.jumps, host.scrolls, host.backgroundTasks].filter(({ isWaiting }) => isWaiting);
    const activity = waitingQueues.find((queue) => queue.delay > PATIENCE_MS && queue.activity)?.activity;
    const layout = this.chooseLayout();
    const timeline = drawTimeline(view, layout, overview);
    const waited = performance.now() - (this.waitingSince ?? 0);
    if (this.waitingSince === undefined || waited >= BLINK_MS)
      display.draw(drawFrame(view, layout, { title: setup.title, activity }, timeline));
    else setTimeout(() => host.refresh(), BLINK_MS - waited + 1);
    if (waitingQueues.length > 0) host.refreshSoon();
  }

  private chooseLayout(): Layout {
    const { view } = this.host;
    const layout = view.layOut();
    const geometry = keyOf([view.generation, view.size, view.height, view.isWrapped, view.lineColumns, view.format]);
    if (layout.isComplete) {
      this.settle(layout);
      this.settled = { layout, geometry, content: this.contentKey };
      this.waitingSince = undefined;
      return layout;
    }
    if (this.settled?.geometry !== geometry) return layout;
    // Only the log has grown, and what is on screen is still true.
    if (this.settled.content === this.contentKey) return this.settled.layout;
    this.waitingSince ??= performance.now();
    if (performance.now() - this.waitingSince > PATIENCE_MS) return layout;
    this.host.refreshSoon();
    return this.settled.layout;
  }

  /** Hangs the screen on its top row, so that new lines and a new width leave that where it is. */
  private settle(layout: Layout): void {
    const { view } = this.host;
    const { state, log } = view;
    const [top] = layout.rows;
    if (top) state.anchor = { location: top.location, index: top.index, screenRow: 0, fills: false };
    // The end of the log moves on, so a cursor that was sent there is put on the line that it found.
    const isAtEnd = isPinnedToEnd(state) || state.cursor === AT_END;
    const last = isAtEnd ? view.findCurrent(layout) : undefined;
    if (last) state.cursor = { location: last.location, index: last.index, isChosen: false };
    const isAllShown = layout.showsEnd && (view.kept ?? log.store).size === log.store.size;
    const isOver = log.flow === "ended" || (state.following === "loading" && log.flow !== "loading");
    if (isOver && (isAllShown || !isPinnedToEnd(state))) state.following = "off";
  }

  private get contentKey(): string {
    const { spec, state } = this.host.view;
    return keyOf([spec, isPinnedToEnd(state) || state.anchor]);
  }
}
