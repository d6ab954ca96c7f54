import { writeSync } from "node:fs";
import { usageOf } from "../highlight/rules/set-matcher.js";
import { noticeText } from "../output/notice.js";
import { DescriptorSink, type Sink, type SinkOptions } from "../output/sink.js";
import type { ProfilePainters } from "../profiles/profile-painters.js";
import { attempt, ConfigError, describeError, errorCode } from "../support/errors.js";
import { showControls } from "../support/show-controls.js";
import { beforeExit, ExitCode, shutDown, unlessInterrupted } from "./shutdown.js";

/** For a run whose lines are not printed. */
export const NOWHERE: Sink = { write: () => {}, ready: () => {}, drain: async () => {} };

let failureCode: number = ExitCode.InputFailed;
let held: string[] | undefined;
let lineStart = "";
let lineEnd = "\n";

/** One line on stderr. File names and config reach it, so it is made plain text. */
export function report(message: string): void {
  writeError(noticeText(message, false));
}

/** While a pager has the screen, messages wait until it has closed. */
export function holdReportsUntilExit(): void {
  const messages: string[] = [];
  held = messages;
  beforeExit(() => {
    held = undefined;
    for (const message of messages) writeError(message);
  });
}

/** A raw terminal does not add the CR. */
export function setRawLineEnds(isRaw: boolean): void {
  lineEnd = isRaw ? "\r\n" : "\n";
}

/** While a progress bar stands on the terminal's last line, a message takes its place. */
export function clearLineBeforeReports(isBarShown: boolean): void {
  lineStart = isBarShown ? "\r\x1b[K" : "";
}

/** For a mode in which 1 means something else. */
export function setFailureCode(code: number): void {
  failureCode = code;
}

export function fail(error: unknown): void {
  report(describeError(error));
  if (error instanceof ConfigError) for (const line of error.excerpt) writeError(`  ${line}`);
  void shutDown(error instanceof ConfigError ? ExitCode.BadUsage : failureCode);
}

/** A Ctrl+C that ended stdout's reader has reached the input's writer too, which still gets its time. */
export function endWithReader(): void {
  unlessInterrupted(() => void shutDown(ExitCode.Done));
}

export function openStdout(options?: SinkOptions): DescriptorSink {
  const onError = (error: Error): void => {
    const isReaderGone = ["EPIPE", "ECONNRESET", "EOF"].includes(errorCode(error) ?? "");
    if (isReaderGone) endWithReader();
    else fail(new Error(`cannot write to stdout: ${describeError(error)}`));
  };
  return new DescriptorSink(1, onError, options);
}

export async function print(text: string | Buffer): Promise<ExitCode> {
  const stdout = openStdout();
  stdout.write(Buffer.from(text));
  await stdout.drain();
  return ExitCode.Done;
}

/** `--benchmark`: the regex rules, slowest first. */
export function reportRuleUsage(painters: ProfilePainters): void {
  const sets = painters.used.flatMap(({ scheme }) => [
    ...(scheme.themeRules ? [scheme.themeRules] : []),
    ...scheme.ruleSets,
  ]);
  const usages = [...new Set(sets.flatMap(({ rules }) => rules.map(usageOf)))].sort(
    (a, b) => b.milliseconds - a.milliseconds,
  );
  const row = (time: string, matches: string, name: string): void =>
    writeError(`${time.padStart(10)} ${matches.padStart(9)}  ${showControls(name)}`);
  row("time (ms)", "matches", "rule");
  row(
    painters.used.reduce((sum, painter) => sum + painter.scanMilliseconds, 0).toFixed(1),
    "-",
    "built-in groups and keywords",
  );
  for (const { milliseconds, matches, name, isOff } of usages)
    row(milliseconds.toFixed(1), String(matches), name + (isOff ? " (switched off)" : ""));
}

function writeError(line: string): void {
  if (held) held.push(line);
  else attempt(() => writeSync(2, lineStart + line + lineEnd));
}
