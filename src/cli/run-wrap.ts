import { findProgram } from "../process/find-program.js";
import { ProfilePainters } from "../profiles/profile-painters.js";
import { ConfigError, describeError } from "../support/errors.js";
import { IS_WINDOWS } from "../support/system.js";
import { listenForReload, requestReload } from "../wrap/reload.js";
import { Session } from "../wrap/session.js";
import { openTrace } from "../wrap/trace.js";
import { Wrapper } from "../wrap/wrapper.js";
import { refuseFlags } from "./check-modes.js";
import { FILTER_FLAGS, REPORT_FLAGS, SCRIPT_FLAGS } from "./flags/querying.js";
import { FOLLOW_FLAGS, INPUT_FLAGS, PARSING_FLAGS } from "./flags/reading.js";
import { LAYOUT_FLAGS } from "./flags/showing.js";
import { type FlagValues, lastValue } from "./flags.js";
import { planAnsi, planPainters, wantsColor } from "./plan.js";
import { openStdout, print, report, reportRuleUsage, setRawLineEnds } from "./report.js";
import { beforeExit, ExitCode } from "./shutdown.js";

const LOG_SECTIONS = [INPUT_FLAGS, FOLLOW_FLAGS, PARSING_FLAGS, FILTER_FLAGS, REPORT_FLAGS, SCRIPT_FLAGS, LAYOUT_FLAGS];
/** Of those, a session's rules heed the first, and the second asks for what a session does anyway. */
const ALSO_FOR_SESSIONS = ["ignore-case", "no-label"];
const LOG_FLAGS = ["files", "ui", "chop-long-lines", ...LOG_SECTIONS.flat().map(({ long }) => long)].filter(
  (name) => !ALSO_FOR_SESSIONS.includes(name),
);
const PROGRAM_NOT_FOUND = 127;
/** Little, so that Ctrl+C stops a flood at once on a slow terminal. */
const OUTPUT_BACKLOG = 64 * 1024;
const ECHO_BYTES = 256;

export async function runWrap(flags: FlagValues): Promise<number> {
  refuseFlags(flags, LOG_FLAGS, "cannot be used with --wrap");
  const words = flags.get("wrap") ?? [];
  if (!words[0] || words[0].startsWith("-"))
    throw new ConfigError("--wrap needs a program straight after it; put tspin's own flags first");
  const startupWarnings = new Set<string>();
  let painters = new ProfilePainters(
    planPainters(flags, (message) => {
      startupWarnings.add(message);
      report(message);
    }),
  );
  if (!findProgram(words[0])) {
    report(`${words[0]}: command not found`);
    return PROGRAM_NOT_FOUND;
  }
  const tracePath = lastValue(flags, "trace-io");
  const showsProfile = flags.has("show-profile");
  if (showsProfile) report(`profile ${painters.named.join(", ") || "generic, until a device is detected"}`);
  const isUnixTerminal = process.stdout.isTTY && !IS_WINDOWS;
  const stdout = openStdout({ highWater: OUTPUT_BACKLOG, directBytes: isUnixTerminal ? ECHO_BYTES : undefined });
  const session = new Session(painters, (bytes) => stdout.write(bytes), {
    ansi: planAnsi(flags),
    hasColor: wantsColor(flags, process.stdout.isTTY === true),
    followsLogins: !flags.has("no-dynamic-profile"),
    echoesLocally: flags.has("local-echo"),
    onProfile: (name, reason) => showsProfile && stdout.drain().then(() => report(`profile ${name} (${reason})`)),
  });
  if (flags.has("benchmark")) beforeExit(() => reportRuleUsage(painters));
  const reload = (): string | undefined => {
    try {
      painters = reloadPainters(flags, startupWarnings);
      session.painters = painters;
      return undefined;
    } catch (error) {
      report(`the old rules stay: ${describeError(error)}`);
      return describeError(error);
    }
  };
  await listenForReload(reload).then(beforeExit, (error) =>
    report(`--reload will not reach this session: ${describeError(error)}`),
  );
  const wrapper = new Wrapper(session, stdout, tracePath === undefined ? undefined : openTrace(tracePath));
  beforeExit(() => {
    wrapper.restoreTerminal();
    setRawLineEnds(false);
  });
  beforeExit(() => wrapper.abandon());
  setRawLineEnds(process.stdin.isTTY === true && process.stderr.isTTY === true);
  return wrapper.run(words);
}

/** At start-up a bad rule is skipped. In a reload it is a slip in an edit, and the rules that worked should stay. */
function reloadPainters(flags: FlagValues, knownWarnings: Set<string>): ProfilePainters {
  const warnings: string[] = [];
  let isLoaded = false;
  const painters = new ProfilePainters(
    planPainters(flags, (message) => (isLoaded ? report(message) : warnings.push(message))),
  );
  isLoaded = true;
  const fault = warnings.find((warning) => !knownWarnings.has(warning));
  if (fault) throw new ConfigError(fault);
  return painters;
}

export async function runReload(): Promise<number> {
  const replies = await requestReload();
  const faults = replies.filter((reply) => reply !== "");
  for (const fault of new Set(faults)) report(`a session keeps its old rules: ${fault}`);
  const count = replies.length - faults.length;
  await print(`Reloaded ${count} ${count === 1 ? "session" : "sessions"}\n`);
  return faults.length > 0 ? ExitCode.BadUsage : ExitCode.Done;
}
