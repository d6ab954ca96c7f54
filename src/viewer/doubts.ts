import { hasCondition } from "../filter/spec.js";
import type { HostContext } from "./context.js";
import type { Topic } from "./scan/input-heads.js";
import type { JobRunner } from "./scan/scan-thread.js";
import type { View } from "./view.js";

/** Says what had to be guessed about the inputs, once, and only when something on screen depends on it. */
export class DoubtReporter {
  private readonly asked = new Set<Topic>();

  constructor(
    private readonly context: HostContext,
    private readonly jobs: JobRunner,
  ) {}

  keepUp(): void {
    const { view } = this.context;
    const { store, flow } = view.log;
    if (flow === "loading" || store.size === 0) return;
    if (store.extent.reading?.formats?.length) this.report("formats");
    if (!this.asked.has("times") && usesTimes(view)) this.report("times");
  }

  /** The status line may cut a doubt short, so it is said again when the viewer closes. */
  private report(topic: Topic): void {
    const { context } = this;
    if (this.asked.has(topic)) return;
    this.asked.add(topic);
    const say = (doubts: string[]): void => {
      for (const doubt of doubts) context.setup.onLoss(doubt);
      if (doubts.length > 0) context.say(doubts[0]);
    };
    // If this fails, so does reading the lines, which says why.
    this.jobs.run("doubts", context.view.log.store.extent, topic).then(say, () => {});
  }
}

function usesTimes({ spec, format, state }: View): boolean {
  const hasWindow = hasCondition(spec, "since") || hasCondition(spec, "until");
  return hasWindow || format.timeFormat !== undefined || state.elapsedSince !== undefined || state.showsTimeline;
}
