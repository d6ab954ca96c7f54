import { isAbsolute, join } from "node:path";
import type { ReadStream } from "node:tty";
import { StreamHighlighter } from "../highlight/highlighter.js";
import { statPath } from "../input/file-stats.js";
import { FileFollower } from "../input/follow/file-follower.js";
import { type LineLooks, Look, LookFlag } from "../kernel/index.js";
import { parseStartCommand } from "../output/less-commands.js";
import { TextDetection } from "../profiles/detect-in-text.js";
import type { ProfilePainters } from "../profiles/profile-painters.js";
import type { ReadSettings } from "../records/read-settings.js";
import { Byte } from "../support/bytes.js";
import { attempt } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { IS_WINDOWS } from "../support/system.js";
import type { Log } from "../viewer/store/log.js";
import type { KnownLine, Paint } from "../viewer/text/line-painter.js";
import { InputFeeder, type Rendering } from "./input-feeder.js";
import { waitForQuestions } from "./pager-timing.js";
import { hasSeveralLogs, type LogPlan, titleOf } from "./plan.js";
import { fail, holdReportsUntilExit, report } from "./report.js";
import { beforeExit, ExitCode, isShuttingDown } from "./shutdown.js";

/** A bundle of its own, beside the command's. */
const loadViewer = (): typeof import("../viewer/index.js") => require("./viewer.cjs");

/** Shows the inputs in the built-in viewer, which filters and colours for itself. `reason` is why it was not less. */
export async function runViewer(
  plan: LogPlan,
  rendering: Rendering,
  keyboard: ReadStream,
  reason?: string,
): Promise<number> {
  const { openViewer } = loadViewer();
  const log = openLog(plan, rendering);
  const profiles = new Map<string | undefined, string>();
  const feeder = feed(plan, rendering, log, profiles);
  const { caughtUp, ended } = feeder.start();
  if (!feeder.hasOpenedInput) return feeder.exitCode;
  log.setFlow(feeder.hasPipe ? "open" : log.file ? "watching" : "loading");
  const watched = caughtUp.then(() => log.flow === "loading" && log.setFlow("watching"));
  Promise.all([watched, ended]).then(() => log.setFlow("ended"), fail);
  await Promise.race([ended, Promise.all(feeder.commands.map((command) => waitForQuestions(feeder, command)))]);
  if (isShuttingDown()) return feeder.exitCode;

  holdReportsUntilExit();
  await new Promise<void>((onQuit) => {
    const setup = {
      title: titleOf(plan),
      inputs: plan.paths,
      spec: plan.filterSpec,
      format: { pretty: plan.pretty, timeFormat: plan.timeFormat },
      startCommands: plan.startCommands.flatMap((word) => parseStartCommand(word) ?? []),
      showsNumbers: rendering.numbersLines,
      chopsLines: plan.chopsLines,
      threads: plan.threads,
      historyPath: findHistoryPath(),
      follows: plan.follows,
      isColored: rendering.painters !== undefined,
      paint: painterFor(log.file?.isBinary ? { ...rendering, painters: undefined } : rendering, profiles, plan.reading),
      greeting: reason && `built-in viewer: ${reason}`,
      onLoss: report,
      onQuit,
    };
    beforeExit(openViewer(log, keyboard, setup));
  });
  feeder.reportFindings();
  const { trouble } = log.spool;
  if (trouble) report(`not all of the input was read: ${trouble}. Set TMPDIR, or use --print`);
  return trouble ? ExitCode.InputFailed : feeder.exitCode;
}

/** As with less's own variable, a dash or an empty value switches the file off. */
function findHistoryPath(): string | undefined {
  const { TAILSPIN_HISTORY: given, XDG_STATE_HOME: stateHome, LOCALAPPDATA: appData, HOME: home } = process.env;
  if (given !== undefined) return given === "-" || given === "" ? undefined : given;
  const usual = IS_WINDOWS && appData ? appData : join(home || lazy.os().homedir(), ".local", "state");
  return join(stateHome && isAbsolute(stateHome) ? stateHome : usual, "tailspin", "history");
}

function openLog(plan: LogPlan, { painters }: Rendering): Log {
  const { paths, commands } = plan;
  const hasSeveralInputs = hasSeveralLogs(plan);
  const stats = paths.map((path) => attempt(() => statPath(path)));
  const areFiles = commands.length === 0 && stats.every((each) => each?.isFile);
  return new (loadViewer().Log)({
    onlyPath: hasSeveralInputs ? undefined : paths[0],
    hasSeveralInputs,
    hasCommands: commands.length > 0,
    range: plan.range,
    encoding: plan.encoding,
    showsLabels: plan.hasLabels || (hasSeveralInputs && plan.labelsMembers),
    isReordered: plan.sorts,
    reading: plan.reading,
    isColored: painters !== undefined,
    labelCodes: painters?.get().labelCodes,
    modifiedAt: areFiles ? stats.reduce((latest, each) => Math.max(latest, each?.mtimeMs ?? 0), 0) : undefined,
  });
}

/** What is not read in place goes to the spool as it is. `profiles` gets the one that is detected for each input. */
function feed(plan: LogPlan, rendering: Rendering, log: Log, profiles: Map<string | undefined, string>): InputFeeder {
  const { file } = log;
  const detector = rendering.painters?.detector;
  // The pipeline detects profiles with these, and colours nothing.
  const painters = detector && ({ detector, get: () => undefined } as unknown as ProfilePainters);
  const start = { position: file?.size ?? 0, encoding: "utf-8" };
  const feeder = new InputFeeder(
    { ...plan, filter: undefined, pretty: undefined, timeFormat: undefined },
    { ...rendering, painters, ansi: "keep", showsControls: false, numbersLines: false, keeperNeeds: undefined },
    log.spool,
    {
      labels: log.labels,
      source: file && new FileFollower(file.path, { findStart: () => start }),
      onNotice: (message) => log.addNotice(message),
      onWarning: (message) => log.warn(message),
      onOpened: (origin) => log.noteOpened(origin),
      onCommandEnd: (status) => log.noteExit(status),
      onProfile: (name, input) => {
        profiles.set(log.labels && input, name);
        log.repaint();
      },
    },
  );
  const profile = file && detector && new TextDetection(detector).inspect(log.head);
  if (profile) feeder.noteProfile(profile, file.path);
  return feeder;
}

function painterFor(
  { painters, ansi }: Rendering,
  profiles: Map<string | undefined, string>,
  reading: ReadSettings,
): Paint {
  return (line, input, known) => {
    const painter = painters?.get(profiles.get(input));
    const look = { reading, isScattered: true, isPretty: known?.isPretty };
    const highlighter = new StreamHighlighter(painter, {
      ansi,
      showsControls: true,
      look,
      hasNoTint: known === undefined,
    });
    const looks = known && painter?.readsLines ? fitLooks(known, () => highlighter.read(line)) : undefined;
    return highlighter.write(line, undefined, undefined, looks).toString() + highlighter.end().toString();
  };
}

/** A line that was rewritten is read anew. Only whether it is part of an error is taken from its record. */
function fitLooks({ look, isRewritten }: KnownLine, read: () => LineLooks | undefined): LineLooks | undefined {
  if (!isRewritten) return { count: 1, rows: look, terminator: Byte.LineFeed };
  const looks = read();
  for (let flags = Look.Flags; looks && flags < looks.count * Look.Count; flags += Look.Count)
    looks.rows[flags] = (looks.rows[flags] & ~LookFlag.InError) | (look[Look.Flags] & LookFlag.InError);
  return looks;
}
