import type { AnsiMode } from "../highlight/ansi-modes.js";
import { StreamHighlighter } from "../highlight/highlighter.js";
import { Treatment } from "../input/line-batcher.js";
import { Limit } from "../kernel/index.js";
import { BASE_PROFILE } from "../profiles/catalog.js";
import type { ProfilePainters } from "../profiles/profile-painters.js";
import { CurrentLine } from "../profiles/screen-line.js";
import { SessionTracker } from "../profiles/session-tracker.js";
import { Byte, NO_BYTES } from "../support/bytes.js";
import { EchoTracker, withoutReports } from "./echo-tracker.js";
import { HoldClock } from "./hold-clock.js";
import { LocalEcho } from "./local-echo.js";
import { ScreenMode } from "./screen-mode.js";

export interface SessionOptions {
  ansi: AnsiMode;
  hasColor: boolean;
  followsLogins: boolean;
  echoesLocally: boolean;
  onProfile(name: string, reason: string): void;
}

/** Decides, for each piece of a live terminal's output, whether and when it is coloured, and by which profile. */
export class Session {
  private readonly highlighter: StreamHighlighter;
  private readonly screen = new ScreenMode();
  private readonly echo = new EchoTracker();
  private readonly localEcho: LocalEcho | undefined;
  private readonly tracker: SessionTracker | undefined;
  private readonly line = new CurrentLine();
  private readonly clock = new HoldClock(
    this.line,
    () => this.held.length > 0,
    () => this.pause(),
  );
  private held = NO_BYTES;
  private isFullScreen = false;

  constructor(
    private current: ProfilePainters,
    private readonly write: (bytes: Buffer) => void,
    private readonly options: SessionOptions,
  ) {
    this.highlighter = new StreamHighlighter(undefined, { ansi: options.ansi, isTerminal: true });
    this.localEcho = options.echoesLocally ? new LocalEcho() : undefined;
    this.tracker =
      current.detector &&
      new SessionTracker(current.detector, this.line, options.followsLogins, (name, reason) =>
        options.onProfile(name ?? BASE_PROFILE, reason),
      );
  }

  set painters(painters: ProfilePainters) {
    this.current = painters;
    if (this.tracker && painters.detector) this.tracker.detector = painters.detector;
  }

  input(bytes: Buffer): void {
    const keys = withoutReports(bytes.toString());
    if (keys === "" || this.isFullScreen) return;
    this.pause();
    this.tracker?.input(keys);
    if (this.localEcho) this.write(Buffer.from(this.localEcho.echo(keys, this.line.visible)));
    else this.echo.input(keys);
  }

  output(chunk: Buffer): void {
    for (const { bytes, isAlternate } of this.screen.split(chunk)) {
      this.isFullScreen = isAlternate;
      if (!isAlternate) this.takeLines(bytes);
      else {
        this.showHeld();
        this.show(bytes, Treatment.Untouched);
      }
    }
  }

  end(): void {
    this.pause();
    this.write(this.highlighter.end());
  }

  /** Looks at each line that could be an echo or change the profile, and shows those in between all at once. */
  private takeLines(bytes: Buffer): void {
    const linesEnd = bytes.lastIndexOf(Byte.LineFeed) + 1;
    const lines = this.tracker ? bytes.toString("latin1", 0, linesEnd) : "";
    const skipFrom = (at: number): number =>
      this.echo.isExpecting ? at : (this.tracker?.skipLines(lines, at) ?? linesEnd);
    let unshown = 0;
    for (let start = skipFrom(0); start < linesEnd; ) {
      const end = bytes.indexOf(Byte.LineFeed, start) + 1;
      const piece = bytes.toString("utf8", start, end);
      const profile = this.tracker?.profile;
      const isEcho = this.echo.isExpecting && this.echo.isEcho(piece);
      this.line.append(piece);
      this.tracker?.output(piece);
      this.line.clear();
      if (isEcho || this.tracker?.profile !== profile) {
        this.showLines(bytes.subarray(unshown, start), profile);
        unshown = start;
      }
      if (isEcho) {
        this.show(this.takeHeld(bytes.subarray(start, end)), Treatment.Plain);
        unshown = end;
      }
      start = skipFrom(end);
    }
    this.showLines(bytes.subarray(unshown, linesEnd), this.tracker?.profile);
    if (linesEnd > 0) this.line.clear();
    if (linesEnd < bytes.length) this.takeUnfinishedLine(bytes.subarray(linesEnd));
  }

  private takeUnfinishedLine(bytes: Buffer): void {
    const piece = bytes.toString();
    this.line.append(piece);
    this.tracker?.output(piece);
    if ((this.echo.isExpecting && this.echo.isEcho(piece)) || this.echo.isRedraw(this.line)) {
      this.show(this.takeHeld(bytes), Treatment.Plain);
    } else {
      this.held = Buffer.concat([this.held, bytes]);
      if (this.held.length > Limit.Carry) this.showHeld();
    }
    this.clock.start(piece);
  }

  startClock(): void {
    this.clock.start();
  }

  /** While output is not being read, its silence is no sign that half a line will get no more. */
  stopClock(): void {
    this.clock.cancel();
  }

  /** The output has stopped for now. */
  pause(): void {
    this.tracker?.pause();
    this.showHeld();
  }

  private showLines(lines: Buffer, profile: string | undefined): void {
    if (lines.length > 0) this.show(this.takeHeld(lines), Treatment.Highlight, profile);
  }

  private showHeld(): void {
    this.show(this.takeHeld(NO_BYTES), Treatment.Highlight, this.tracker?.profile);
  }

  private takeHeld(after: Buffer): Buffer {
    const { held } = this;
    this.held = NO_BYTES;
    this.clock.cancel();
    return held.length > 0 ? Buffer.concat([held, after]) : after;
  }

  private show(bytes: Buffer, treatment: Treatment, profile?: string): void {
    if (treatment === Treatment.Highlight && this.options.hasColor && bytes.length > 0) {
      this.highlighter.painter = this.current.get(
        profile ?? (this.current.named.length > 0 ? undefined : BASE_PROFILE),
      );
    }
    for (let at = 0; at < bytes.length; at += Limit.Read)
      this.write(this.highlighter.write(bytes.subarray(at, at + Limit.Read), treatment));
  }
}
