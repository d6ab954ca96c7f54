import { Command } from "../input/command.js";
import { canOpen } from "../input/follow/descriptor-limit.js";
import { isPipe, isStdin } from "../input/open-input.js";
import type { Origin, Source } from "../input/source.js";
import { Labels } from "../output/labels.js";
import { noticeText } from "../output/notice.js";
import type { Sink } from "../output/sink.js";
import type { LineSettings } from "../pipeline/line-processor.js";
import { Pipeline } from "../pipeline/pipeline.js";
import { isTerminal } from "../process/is-terminal.js";
import { giveTurn } from "../support/turn.js";
import { InputOpener } from "./input-opener.js";
import type { LogPlan } from "./plan.js";
import { recordSettingsOf } from "./plan-records.js";
import { fail, report } from "./report.js";
import { beforeExit, ExitCode, isTimedOut } from "./shutdown.js";
import { planThreads } from "./threads.js";

/** The status of a command that the user ended with Ctrl+C, which is no news to them. */
const INTERRUPTED = 130;
/** A merge of more files than this reads them ahead, one at a time, since each that is open takes half a MB. */
const MAX_SIDE_BY_SIDE = 200;
/** A file that a tool expands takes one of its own and three pipes. */
const DESCRIPTORS_PER_FILE = 4;

export interface Rendering extends Omit<LineSettings, "filter"> {
  showsProfile: boolean;
}

/** The built-in viewer keeps tspin's own words apart from the log's, and may read part of the input itself. */
export interface ViewerFeed {
  labels: Labels | undefined;
  /** In place of the plan's paths. */
  source: Source | undefined;
  onNotice(message: string): void;
  onWarning(message: string): void;
  onCommandEnd(status: number): void;
  onProfile(name: string, input: string): void;
  onOpened(origin: Origin): void;
}

/** Opens the plan's inputs, feeds them through a pipeline to a sink, and keeps how that went. */
export class InputFeeder {
  readonly pipeline: Pipeline;
  readonly commands: Command[];
  exitCode: number = ExitCode.Done;
  /** Set once the pager is up, where stderr cannot be seen. */
  showsErrorsInline = false;
  /** The bytes to read before every input is caught up, where all their sizes are known. */
  totalBytes: number | undefined;
  hasOpenedInput = false;
  readonly hasPipe: boolean;
  private readonly labels: Labels | undefined;
  private readonly opener: InputOpener;
  /** The exit codes of the commands that have failed, each in its command's place. */
  private readonly failures: number[] = [];
  private files: Source[] = [];
  private hasFoundProfile = false;

  constructor(
    private readonly plan: LogPlan,
    private readonly rendering: Rendering,
    sink: Sink,
    private readonly viewer?: ViewerFeed,
  ) {
    const isPaged = plan.pager !== undefined;
    const onNotice = (message: string): void => (isPaged ? this.insertNotice(message) : report(message));
    const onWarning = viewer?.onWarning ?? report;
    this.opener = new InputOpener(plan, { onNotice, onWarning, onError: (message) => this.reportInputError(message) });
    this.hasPipe = plan.commands.length > 0 || plan.paths.some(isPipe);
    this.labels = viewer ? viewer.labels : createLabels(plan, rendering);
    this.showsErrorsInline = viewer !== undefined;
    const isInterleaved = (plan.follows || isPaged) && this.hasSeveralInputs;
    const settings = {
      ...rendering,
      ...recordSettingsOf(plan),
      collapsesProgress: isPaged && viewer === undefined,
      encoding: plan.encoding,
      lineCount: plan.range.lineCount,
      labels: this.labels,
      labelsOnlyMembers: !plan.hasLabels && viewer === undefined,
      sorts: plan.sorts,
      isForViewer: viewer !== undefined,
      isInterleaved,
      isSnapshot: !plan.follows,
    };
    const threads = planThreads(plan.threads, settings);
    this.pipeline = new Pipeline({ ...settings, threads }, sink, {
      onNotice,
      onWarning,
      onInputError: (message) => this.reportInputError(message),
      onFailure: fail,
      onProfile: (name, input) => this.noteProfile(name, input),
      onOpened: viewer?.onOpened,
    });
    // Stdin can have one reader only. In the pager, the keys are not a command's to read.
    const isStdinFree = !plan.paths.some(isStdin) && (!isPaged || !isTerminal(0));
    this.commands = plan.commands.map((command, i) => new Command(command, isStdinFree && i === 0));
    beforeExit(() => Promise.all(this.commands.map((command) => command.stop())));
  }

  /** Inputs are read in the order given until each is caught up; from then on, followed ones interleave. A merge reads all at once. */
  start(): { caughtUp: Promise<void>; ended: Promise<void> } {
    const endings: Promise<void>[] = [];
    const catchUp = async (): Promise<void> => {
      const given = this.viewer?.source;
      const opening = given ? [given] : this.opener.openAll();
      this.hasOpenedInput = given !== undefined || this.opener.hasInput;
      const files = await opening;
      this.files = files;
      await this.survey(files);
      const catchingUp: Promise<void>[] = [];
      const readsAhead = this.plan.merges === true && !canReadSideBySide(files.length);
      for (const source of files) {
        const { caughtUp, ended } = this.pipeline.add(source, readsAhead && source.pace !== "pipe");
        endings.push(ended);
        if (source.pace !== "pipe" || !this.plan.follows) catchingUp.push(caughtUp);
        if (this.plan.merges) continue;
        await catchingUp.pop();
        // Small files are read without a pause, and thousands of them would keep signals and keys waiting.
        if (files.length > 1) await giveTurn();
      }
      endings.push(...this.commands.map((command) => this.showCommand(command)));
      await Promise.all(catchingUp);
      if (!this.plan.follows) this.pipeline.flush();
      await this.pipeline.drain();
    };
    const caughtUp = catchUp();
    return { caughtUp, ended: caughtUp.then(() => Promise.all(endings)).then(() => this.pipeline.drain()) };
  }

  /** Ends the commands and the following. */
  async stop(): Promise<void> {
    for (const source of this.files) source.stop?.();
    await Promise.all(this.commands.map((command) => command.stop()));
  }

  /** What can only be said once the input has been read. */
  reportFindings(): void {
    for (const message of this.pipeline.warnings) report(message);
    const { showsProfile, painters } = this.rendering;
    if (showsProfile && painters?.detector && !this.hasFoundProfile) report("no profile was detected");
  }

  insertNotice(message: string): void {
    if (this.viewer) this.viewer.onNotice(message);
    else this.pipeline.insertLine(noticeText(message, this.rendering.painters !== undefined));
  }

  noteProfile(name: string, input: string): void {
    this.hasFoundProfile = true;
    this.viewer?.onProfile(name, input);
    if (this.rendering.showsProfile) report(`${input}: profile ${name}`);
  }

  private get hasSeveralInputs(): boolean {
    return this.plan.paths.length + this.plan.commands.length > 1 || this.plan.hasFolder;
  }

  /** Labels and progress need to know every input before the first line. */
  private async survey(files: Source[]): Promise<void> {
    const isNamed = this.plan.hasLabels || this.viewer !== undefined;
    for (const { name, members = isNamed ? [name] : [], listLogs } of this.labels ? files : []) {
      // What cannot be listed is reported when its turn comes.
      for (const log of listLogs ? await listLogs().catch(() => []) : members) this.labels?.add(log);
    }
    if (isNamed) for (const { source } of this.commands) this.labels?.addCommand(source.name);
    const sources = [...files, ...this.commands.map(({ source }) => source)];
    if (sources.every(({ size }) => size !== undefined))
      this.totalBytes = sources.reduce((sum, { size = 0 }) => sum + size, 0);
  }

  /** Of the commands that fail, the one that was given first decides the exit code. */
  private async showCommand(command: Command): Promise<void> {
    await this.pipeline.add(command.source).ended;
    await this.pipeline.drain();
    const status = await command.status;
    this.viewer?.onCommandEnd(status);
    if (status === 0 || isTimedOut()) return;
    this.failures[this.commands.indexOf(command)] = status;
    this.exitCode = this.failures.find(Boolean) ?? status;
    const message = `${this.hasSeveralInputs ? `${command.source.name}: ` : ""}the command ended with code ${status}`;
    if (this.plan.pager === "less" || this.viewer) this.insertNotice(message);
    else if (this.hasSeveralInputs && status !== INTERRUPTED) report(message);
  }

  private reportInputError(message: string): void {
    this.exitCode = ExitCode.InputFailed;
    report(message);
    if (this.showsErrorsInline) this.insertNotice(message);
  }
}

/** A report shows no lines, so it has no labels. */
function createLabels({ hasLabels, labelsMembers }: LogPlan, { painters, sink }: Rendering): Labels | undefined {
  return hasLabels || (labelsMembers && !sink)
    ? new Labels(painters !== undefined, painters?.get().labelCodes)
    : undefined;
}

function canReadSideBySide(files: number): boolean {
  return files <= MAX_SIDE_BY_SIDE && canOpen(DESCRIPTORS_PER_FILE * files);
}
