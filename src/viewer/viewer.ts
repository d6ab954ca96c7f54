import { describeError } from "../support/errors.js";
import { switchOffFailed } from "./actions/filter.js";
import { followLivePipe, watchForGoneFiles } from "./actions/follow.js";
import { runStartCommand } from "./actions/less-habits.js";
import { type KeyContext, pressKey } from "./dispatch.js";
import { DoubtReporter } from "./doubts.js";
import { filtersFromSpec } from "./filters.js";
import { History } from "./history.js";
import { Overview } from "./overview.js";
import { type MayWait, PENDING, StepQueue } from "./pending.js";
import { PATIENCE_MS, Presenter } from "./presenter.js";
import type { Answer, JobName, Question } from "./scan/jobs.js";
import type { MatchIndex } from "./scan/match-index.js";
import type { JobRunner } from "./scan/scan-thread.js";
import { type ScanClient, Scheduler } from "./scan/scheduler.js";
import type { ViewerSetup } from "./setup.js";
import { createState, type State } from "./state.js";
import type { Log } from "./store/log.js";
import type { Key } from "./terminal/key-decoder.js";
import type { Display } from "./terminal/terminal.js";
import { View } from "./view.js";
import { RegexWarmUp } from "./warm-up.js";

/** Between two frames that no key has asked for. */
const FRAME_MS = 33;
/** For how long lines are counted before keys get their turn. */
const COUNTING_MS = 3;
const COUNTED_AT_ONCE = 16e6;

/** Turns keys, new lines and the scanner's answers into frames. */
export class Viewer implements KeyContext, ScanClient {
  readonly state: State;
  view: View;
  readonly overview: Overview;
  readonly history: History;
  readonly scrolls = new StepQueue();
  /** `jjy` means the line that the two scrolls lead to. */
  readonly jumps = new StepQueue(this.scrolls);
  readonly backgroundTasks = new StepQueue();
  private readonly presenter = new Presenter(this);
  private readonly scheduler: Scheduler;
  private readonly warmUp: RegexWarmUp;
  private readonly doubts: DoubtReporter;
  private readonly stopWatching: () => void;
  /** The indexes whose filters have been asked for their warnings. */
  private readonly warnedOf = new WeakSet<MatchIndex>();
  private timer: NodeJS.Timeout | undefined;
  private immediate: NodeJS.Immediate | undefined;
  private counting: NodeJS.Immediate | undefined;
  private extendedAt = 0;
  private isClosed = false;

  constructor(
    private readonly log: Log,
    readonly display: Display,
    readonly jobs: JobRunner,
    readonly setup: ViewerSetup,
  ) {
    this.state = {
      ...createState(filtersFromSpec(setup.spec)),
      following: setup.follows ? "on" : "off",
      isPretty: setup.format.pretty !== undefined,
      showsNumbers: setup.showsNumbers === true,
      wraps: !setup.chopsLines,
      message: setup.greeting,
    };
    this.view = this.createView();
    this.overview = new Overview(this);
    this.history = new History(setup.historyPath);
    this.scheduler = new Scheduler(log.store, jobs, this);
    this.warmUp = new RegexWarmUp(log.store, jobs);
    this.doubts = new DoubtReporter(this, jobs);
    log.onChange = () => this.refreshSoon();
    this.stopWatching = watchForGoneFiles(this);
    if (!setup.startCommands?.length) followLivePipe(this);
    for (const command of setup.startCommands ?? []) runStartCommand(this, command);
  }

  get indexes(): MatchIndex[] {
    const { kept, allIndexes } = this.view;
    return kept ? [kept, ...allIndexes] : allIndexes;
  }

  get counted(): MatchIndex[] {
    return [this.view.hits, this.view.kept].filter((index) => index !== undefined);
  }

  get focus(): number {
    return Math.min(this.state.anchor.location, this.log.store.size);
  }

  press(keys: Key[]): void {
    this.keepUp();
    for (const key of keys) pressKey(this, key);
    this.refresh();
    if (this.state.mode) this.warmUp.observe(keys.map(({ text }) => text).join(""), this.focus);
  }

  say(message: string): void {
    this.state.message = message;
    this.refreshSoon();
  }

  ask<Name extends JobName>(name: Name, question: Question<Name>): () => MayWait<Answer<Name>> {
    let done: { answer: Answer<Name> } | undefined;
    this.jobs.run(name, this.log.store.extent, question).then(
      (answer) => {
        done = { answer };
        this.refresh();
      },
      (error) => {
        this.jumps.clear();
        this.say(describeError(error));
      },
    );
    return () => {
      if (done === undefined) throw PENDING;
      return done.answer;
    };
  }

  /** Takes the steps that can be taken, draws, and asks for what is missing. */
  refresh(): void {
    if (this.isClosed) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.keepUp();
    // Each look-up that still has to wait makes its request anew.
    for (const index of this.indexes) index.pendingRequest = undefined;
    if (this.jumps.delay > PATIENCE_MS) this.jumps.passOvertakersTo(this.scrolls);
    for (const queue of [this.backgroundTasks, this.scrolls, this.jumps]) queue.run();
    this.overview.keepUp();
    this.presenter.present();
    this.extendIndexes();
    this.scheduler.wake();
    this.doubts.keepUp();
    this.countLines();
  }

  refreshSoon(): void {
    this.timer ??= setTimeout(() => this.refresh(), FRAME_MS);
  }

  refreshAtOnce(): void {
    this.immediate ??= setImmediate(() => {
      this.immediate = undefined;
      this.refresh();
    });
  }

  close(): void {
    this.isClosed = true;
    this.stopWatching();
    this.backgroundTasks.clear();
  }

  onScanned(isRequestMet: boolean): void {
    this.reportWarnings();
    if (isRequestMet || this.counted.every(({ progress }) => progress === undefined)) this.refresh();
    else this.refreshSoon();
  }

  onScanFailed(index: MatchIndex, error: unknown): void {
    switchOffFailed(this, index.query, error);
    this.refresh();
  }

  /** Once the whole log has been judged, says what the filter has looked for in vain, such as a field. */
  private reportWarnings(): void {
    const { kept } = this.view;
    if (kept === undefined || kept.progress !== undefined || this.warnedOf.has(kept)) return;
    this.warnedOf.add(kept);
    // If this fails, so does the scan, which says why.
    this.scheduler.findWarning(kept).then(
      (message) => message && this.view.kept === kept && this.say(message),
      () => {},
    );
  }

  private keepUp(): void {
    const { log, state } = this;
    log.checkFile();
    state.message ??= log.takeWarning();
    if (this.view.generation !== log.store.extent.generation) this.view = this.createView();
    this.view.size = this.display.size;
    // A small log and new lines have their numbers in their first frame. A large log keeps no key waiting for them.
    if (this.view.numbers.uncounted <= COUNTED_AT_ONCE) this.view.numbers.countFor(COUNTING_MS);
  }

  /** Once a frame at most, or a flood would have every answer bring the next question at once. */
  private extendIndexes(): void {
    const { size } = this.log.store;
    const behind = this.indexes.filter((each) => each.size < size && each.pendingRequest === undefined);
    if (behind.length > 0) this.refreshSoon();
    if (behind.length === 0 || performance.now() - this.extendedAt < FRAME_MS) return;
    this.extendedAt = performance.now();
    for (const index of behind) index.extendTo(size);
  }

  private createView(): View {
    return new View(this.log, this.state, this.display.size, this.setup, () => this.refreshAtOnce());
  }

  private countLines(): void {
    if (this.counting || this.isClosed || this.view.numbers.progress === undefined) return;
    this.counting = setImmediate(() => {
      this.counting = undefined;
      this.view.numbers.countFor(COUNTING_MS);
      this.refreshSoon();
      this.countLines();
    });
  }
}
