import type { PrettyOptions } from "../format/pretty.js";
import type { TimeFormat } from "../format/stamps.js";
import { describeError } from "../support/errors.js";
import { dropFailedPattern } from "./actions/filter.js";
import { followLivePipe } from "./actions/follow.js";
import { reportMissedFields } from "./actions/where.js";
import type { Filters } from "./filters.js";
import { findBinding } from "./keys.js";
import type { Mode } from "./modes/mode.js";
import { Overview } from "./overview.js";
import { PENDING, StepQueue } from "./pending.js";
import { Presenter } from "./presenter.js";
import type { Answer, JobName, JobRunner, Question } from "./scan/scan-thread.js";
import { type ScanClient, Scheduler } from "./scan/scheduler.js";
import type { Selection } from "./scan/selection.js";
import { createState, type State } from "./state.js";
import type { Log } from "./store/log.js";
import type { Key } from "./terminal/key-decoder.js";
import type { Display } from "./terminal/terminal.js";
import { LinePainter, type Paint } from "./text/line-painter.js";
import { createPrettyFormat } from "./text/pretty-format.js";
import { View } from "./view.js";

export interface ViewerSetup {
  title: string;
  /** The paths that are read, which saving must spare. */
  inputs: string[];
  filters: Filters;
  /** With these, records start out pretty. */
  pretty?: PrettyOptions;
  timeFormat?: TimeFormat;
  follows: boolean;
  isColored: boolean;
  paint: Paint;
  /** The first message. */
  greeting: string | undefined;
  /** Something that has to be said again once the viewer has closed. */
  onLoss(message: string): void;
  onQuit(): void;
}

/** Between two frames that no key has asked for. */
const FRAME_MS = 33;
/** For how long lines are counted before keys get their turn. */
const COUNTING_MS = 3;
const COUNTED_AT_ONCE = 16e6;

/** Turns keys, new lines and the scanner's answers into frames. */
export class Viewer implements ScanClient {
  readonly state: State;
  view: View;
  readonly overview: Overview;
  /** Keys that go somewhere, or need the line that an earlier one goes to. */
  readonly jumps = new StepQueue();
  readonly scrolls = new StepQueue();
  /** Long work that leaves the keys free, such as saving. */
  readonly chores = new StepQueue();
  /** What the first jump or chore is called, for when it takes a while. */
  activity: (() => string) | undefined;
  /** What the status line said when the key was pressed. */
  lastMessage: string | undefined;
  hasSeenKey = false;
  private readonly presenter = new Presenter(this);
  private readonly scheduler: Scheduler;
  private timer: NodeJS.Timeout | undefined;
  private immediate: NodeJS.Immediate | undefined;
  private counting: NodeJS.Immediate | undefined;
  private extendedAt = 0;
  private isClosed = false;

  constructor(
    readonly log: Log,
    readonly display: Display,
    readonly jobs: JobRunner,
    readonly setup: ViewerSetup,
  ) {
    this.state = { ...createState(setup.filters, setup.follows), message: setup.greeting };
    if (setup.pretty) this.state.format = createPrettyFormat(log, setup);
    this.view = this.createView();
    this.overview = new Overview(this);
    this.scheduler = new Scheduler(log.store, jobs, this);
    log.onChange = () => this.refreshSoon();
    followLivePipe(this);
  }

  get selections(): Selection[] {
    const { kept, allSelections } = this.view;
    return kept ? [kept, ...allSelections] : allSelections;
  }

  get counted(): Selection[] {
    return [this.view.hits, this.view.kept].filter((selection) => selection !== undefined);
  }

  get focus(): number {
    return Math.min(this.state.anchor.place, this.log.store.size);
  }

  press(keys: Key[]): void {
    const { state } = this;
    this.hasSeenKey = true;
    this.keepUp();
    for (const key of keys) {
      const binding = findBinding(key.name);
      [this.lastMessage, state.message] = [state.message, undefined];
      if (state.mode && !binding?.isGlobal) state.mode.onKey(key);
      else binding?.action(this);
    }
    this.refresh();
  }

  open(mode: Mode): void {
    this.state.mode = mode;
  }

  say(message: string): void {
    this.state.message = message;
    this.refreshSoon();
  }

  /** Starts a job, and gives a jump the way to look up its answer. If the job fails, the jumps are given up. */
  ask<Name extends JobName>(name: Name, question: Question<Name>): () => Answer<Name> {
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
    for (const selection of this.selections) selection.wish = undefined;
    for (const queue of [this.chores, this.jumps, this.scrolls]) queue.run();
    this.overview.keepUp();
    this.presenter.present();
    this.extendSelections();
    this.scheduler.wake();
    this.countLines();
  }

  refreshSoon(): void {
    this.timer ??= setTimeout(() => this.refresh(), FRAME_MS);
  }

  /** For work that goes on as soon as keys have had their turn. */
  refreshAtOnce(): void {
    this.immediate ??= setImmediate(() => {
      this.immediate = undefined;
      this.refresh();
    });
  }

  close(): void {
    this.isClosed = true;
    this.chores.clear();
  }

  onScanned(isWishGranted: boolean): void {
    reportMissedFields(this);
    if (isWishGranted || this.counted.every(({ progress }) => progress === undefined)) this.refresh();
    else this.refreshSoon();
  }

  onScanFailed(selection: Selection, error: unknown): void {
    dropFailedPattern(this, selection.query, describeError(error));
    this.refresh();
  }

  private keepUp(): void {
    const { log, state } = this;
    log.checkFile();
    if (state.message === undefined) [state.message, log.warning] = [log.warning, undefined];
    if (this.view.edition !== this.log.store.extent.edition) this.view = this.createView();
    this.view.size = this.display.size;
    // A small log and new lines have their numbers in their first frame. A large log keeps no key waiting for them.
    if (this.view.numbers.uncounted <= COUNTED_AT_ONCE) this.view.numbers.countFor(COUNTING_MS);
  }

  /** Once a frame at most, or a flood would have every answer bring the next question at once. */
  private extendSelections(): void {
    const { size } = this.log.store;
    const behind = this.selections.filter((each) => each.size < size && each.wish === undefined);
    if (behind.length > 0) this.refreshSoon();
    if (behind.length === 0 || performance.now() - this.extendedAt < FRAME_MS) return;
    this.extendedAt = performance.now();
    for (const selection of behind) selection.extendTo(size);
  }

  private createView(): View {
    const { log, state, display, setup } = this;
    return new View(log, state, display.size, new LinePainter(log, setup.paint));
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
