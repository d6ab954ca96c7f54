import { Command } from "../input/command.js";
import { openInput } from "../input/open-input.js";
import type { Source } from "../input/source.js";
import { Labels } from "../output/labels.js";
import { noticeText } from "../output/notice.js";
import type { Sink } from "../output/sink.js";
import { Pipeline, type PipelineSettings } from "../pipeline/pipeline.js";
import { isTerminal } from "../process/is-terminal.js";
import { describeError } from "../support/errors.js";
import type { LogPlan } from "./plan.js";
import { fail, report } from "./report.js";
import { beforeExit, ExitCode } from "./shutdown.js";

export const NO_LEVELS = "no line had a level, so --level let nothing through";

export interface Rendering extends Pick<PipelineSettings, "painters" | "ansi" | "showsControls"> {
  showsProfile: boolean;
}

/** Opens the plan's inputs, feeds them through a pipeline to a sink, and keeps how that went. */
export class InputFeeder {
  readonly pipeline: Pipeline;
  readonly commands: Command[];
  exitCode: number = ExitCode.Done;
  /** Set once the pager is up, where stderr cannot be seen. */
  showsErrorsInline = false;
  /** The bytes to read before every input is caught up, where all their sizes are known. */
  totalBytes: number | undefined = 0;
  hasOpenedInput = false;
  hasPipe = false;
  private readonly labels: Labels | undefined;
  private readonly followsFiles: boolean;
  private hasFoundProfile = false;

  constructor(
    private readonly plan: LogPlan,
    private readonly rendering: Rendering,
    sink: Sink,
  ) {
    const isPaged = plan.pager !== undefined;
    // In the pager, Shift+F follows even without -f.
    this.followsFiles = plan.follows || isPaged;
    this.labels = plan.hasLabels ? new Labels(rendering.painters !== undefined) : undefined;
    const isInterleaved = this.followsFiles && (plan.paths.length + plan.commands.length > 1 || plan.hasFolder);
    const settings = {
      ...rendering,
      filter: plan.filter,
      encoding: plan.encoding,
      labels: this.labels,
      isInterleaved,
      isSnapshot: !plan.follows,
    };
    this.pipeline = new Pipeline(settings, sink, {
      onNotice: (message) => (isPaged ? this.insertNotice(message) : report(message)),
      onWarning: report,
      onInputError: (message) => this.reportInputError(message),
      onFailure: fail,
      onProfile: (name, input) => {
        this.hasFoundProfile = true;
        if (rendering.showsProfile) report(`${input}: profile ${name}`);
      },
    });
    // In the pager, the keys are not the command's to read.
    this.commands = plan.commands.map((command) => new Command(command, !isPaged || !isTerminal(0)));
    beforeExit(() => Promise.all(this.commands.map((command) => command.stop())));
  }

  /** Inputs are read in the order given until each is caught up; from then on, followed ones interleave. */
  start(): { caughtUp: Promise<void>; ended: Promise<void> } {
    const sources = [
      ...this.plan.paths.flatMap((path) => this.open(path)),
      ...this.commands.map(({ source }) => source),
    ];
    this.hasOpenedInput = sources.length > 0;
    this.hasPipe = sources.some(({ pace }) => pace === "pipe");
    for (const { name, members = [name], size } of sources) {
      for (const member of members) this.labels?.add(member);
      this.totalBytes = size === undefined || this.totalBytes === undefined ? undefined : this.totalBytes + size;
    }
    const endings: Promise<void>[] = [];
    const catchUp = async (): Promise<void> => {
      for (const source of sources) {
        const { caughtUp, ended } = this.pipeline.add(source);
        endings.push(ended);
        if (source.pace !== "pipe" || !this.plan.follows) await caughtUp;
      }
      await this.pipeline.drain();
    };
    const caughtUp = catchUp();
    return { caughtUp, ended: caughtUp.then(() => Promise.all(endings)).then(() => this.finish()) };
  }

  /** What can only be said once the input has been read. */
  reportFindings(): void {
    if (this.pipeline.lacksLevels) report(NO_LEVELS);
    const { showsProfile, painters } = this.rendering;
    if (showsProfile && painters?.detector && !this.hasFoundProfile) report("no profile was detected");
  }

  insertNotice(message: string): void {
    this.pipeline.insertLine(noticeText(message, this.rendering.painters !== undefined));
  }

  private async finish(): Promise<void> {
    await this.pipeline.drain();
    const status = (await Promise.all(this.commands.map(({ status }) => status))).find((code) => code !== 0);
    if (status) this.exitCode = status;
    if (status && this.plan.pager === "less") this.insertNotice(`the command ended with code ${status}`);
  }

  private open(path: string): Source[] {
    const { lastLines, encoding, follows } = this.plan;
    try {
      return [openInput(path, { follows: this.followsFiles, lastLines, encoding, pipesEnd: !follows })];
    } catch (error) {
      this.reportInputError(`${path}: ${describeError(error)}`);
      return [];
    }
  }

  private reportInputError(message: string): void {
    this.exitCode = ExitCode.InputFailed;
    report(message);
    if (this.showsErrorsInline) this.insertNotice(message);
  }
}
