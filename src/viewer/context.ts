// What actions and modes are given. None of them knows the `Viewer`, which implements all of this.
import type { History } from "./history.js";
import type { Overview } from "./overview.js";
import type { MayWait, StepQueue } from "./pending.js";
import type { Answer, JobName, Question } from "./scan/jobs.js";
import type { ViewerSetup } from "./setup.js";
import type { State } from "./state.js";
import type { Display } from "./terminal/terminal.js";
import type { View } from "./view.js";

/** Enough to read the screen, and to change what is on it. */
export interface Context {
  readonly state: State;
  /** It is replaced when the log's bytes change, so a step reads it anew each time. */
  readonly view: View;
  /** Keys that go somewhere, or need the line that an earlier one goes to. */
  readonly jumps: StepQueue;
  /** Scrolls, which a slow jump does not hold up. */
  readonly scrolls: StepQueue;
  say(message: string): void;
  /** Has the waiting steps tried again as soon as keys have had their turn. */
  refreshAtOnce(): void;
  /** Starts a job, and gives a jump the way to look up its answer. If the job fails, the jumps are given up. */
  ask<Name extends JobName>(name: Name, question: Question<Name>): () => MayWait<Answer<Name>>;
}

export interface PromptContext extends Context {
  readonly history: History;
}

export interface OverviewContext extends Context {
  readonly overview: Overview;
}

/** For the few actions that reach outside the viewer: to the terminal, to a file, or to the command. */
export interface HostContext extends Context {
  readonly display: Pick<Display, "copy" | "forget" | "suspend">;
  readonly setup: Pick<ViewerSetup, "inputs" | "paint" | "onLoss" | "onQuit">;
  /** Long work that leaves the keys free, such as saving. */
  readonly backgroundTasks: StepQueue;
}

/** `count` is the number that was typed before a motion. */
export type Action<Needed = Context> = (context: Needed, count?: number) => void;
