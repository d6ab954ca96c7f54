// Flags and variables in, decisions out. Everything that can be wrong with them is found here, before any output.

import { existsSync, statSync } from "node:fs";
import { readConfigFile } from "../config/config-file.js";
import { findChromaTermRules, findPrismTtyRules, findUserTheme, profileFolders } from "../config/locations.js";
import type { AnsiMode } from "../highlight/ansi-modes.js";
import { resolveEncoding } from "../input/encoding.js";
import { restoreArguments } from "../input/file-names.js";
import type { FolderPlan } from "../input/open-folder.js";
import { isBundle, isFolder, STDIN, STDIN_NAME } from "../input/open-input.js";
import type { LineRange } from "../input/source.js";
import { expandWildcards } from "../input/wildcards.js";
import { parsePagerCommand } from "../output/pager.js";
import { findProgram } from "../process/find-program.js";
import { isTerminal } from "../process/is-terminal.js";
import { BASE_PROFILE } from "../profiles/catalog.js";
import { AUTO, type PainterOptions } from "../profiles/profile-painters.js";
import { ConfigError } from "../support/errors.js";
import { IS_WINDOWS } from "../support/system.js";
import { COUNT_FLAGS, refuseFlags, sortsRecordsByKey, writesRecordsAsJson } from "./check-modes.js";
import { type FlagValues, lastValue } from "./flags.js";
import { parseMaxBytes } from "./max-bytes.js";
import { planRecords, type RecordPlan } from "./plan-records.js";
import { parseThreads } from "./threads.js";
import { parseTimeout } from "./timeout.js";

export interface LogPlan extends RecordPlan {
  paths: string[];
  commands: string[];
  hasFolder: boolean;
  folders: FolderPlan;
  /** --sort or --sort-by. It takes effect only with `merges`, which it implies. */
  sorts: boolean;
  /** Whether more may come at any time, from a file or a command. */
  follows: boolean;
  /** Whether the user asked for files to be followed. A command beside them does not. */
  followsFiles: boolean;
  /** -F: a file that cannot be opened is waited for. */
  retries: boolean;
  range: LineRange;
  encoding: string | undefined;
  hasLabels: boolean;
  /** Whether a bundle's members get labels, even where it is the only input. */
  labelsMembers: boolean;
  /** A command's words, `less` or the built-in viewer. Without one, output goes to stdout. */
  pager: string[] | "less" | "builtin" | undefined;
  isPagerNamed: boolean;
  /** As less takes them: +G, +F, +120 or +/text. */
  startCommands: string[];
  chopsLines: boolean;
  maxBytes: number | undefined;
  /** In milliseconds. */
  timeout: number | undefined;
  threads: number | undefined;
}

const { env } = process;
const FOLLOWING_FLAGS = ["follow", "retry", "start-at-end", "follow-journal"];
/** Their output is not the log's lines, or stops early, so no pager is opened. */
const UNPAGED_FLAGS = [
  "print",
  "summary",
  "digest",
  "quiet",
  "max-count",
  "max-bytes",
  "timeout",
  "json",
  ...COUNT_FLAGS,
];
/** They answer for all that a folder holds, so they imply --recursive. */
const WHOLE_FOLDER_FLAGS = ["recursive", "summary", "digest", "quiet", "sort", "sort-by", ...COUNT_FLAGS];

export function planLogs(flags: FlagValues): LogPlan {
  refuseFlags(flags, ["local-echo", "trace-io"], "needs --wrap");
  const range = parseLineRange(flags);
  const commands = planCommands(flags, range);
  const given = flags.get("files") ?? (commands.length > 0 ? [] : [STDIN]);
  const paths = [...new Set(IS_WINDOWS ? given.flatMap(expandWildcards) : restoreArguments(given))];
  const hasFolder = paths.some(isFolder);
  const sorts = flags.has("sort") || sortsRecordsByKey(flags);
  if (flags.has("sort"))
    refuseFlags(flags, FOLLOWING_FLAGS, "cannot be used with --sort, which needs the input's end. Use --merge");
  if (sorts) refuseFlags(flags, FOLLOWING_FLAGS, "cannot be used with --sort-by, which needs the input's end");
  if (range.lineCount !== undefined) refuseFlags(flags, FOLLOWING_FLAGS, "cannot be used with --lines A-B");
  const startCommands = flags.get("start-commands") ?? [];
  const asksToFollow = flags.has("follow") || flags.has("start-at-end") || (startCommands.includes("+F") && !sorts);
  const folders = planFolders(flags, asksToFollow);
  const followsFiles = (hasFolder && folders.follows) || asksToFollow;
  const records = planRecords(flags);
  const encoding = lastValue(flags, "encoding");
  const mayHaveLabels = !flags.has("no-label") && !writesRecordsAsJson(flags);
  return {
    paths,
    commands,
    hasFolder,
    folders,
    sorts,
    follows: followsFiles || commands.length > 0,
    followsFiles,
    retries: flags.has("retry"),
    range,
    encoding: encoding === undefined ? undefined : resolveEncoding(encoding),
    hasLabels: flags.has("label") || (mayHaveLabels && (paths.length + commands.length > 1 || hasFolder)),
    labelsMembers: mayHaveLabels,
    ...records,
    merges: records.merges || sorts,
    startCommands,
    maxBytes: parseMaxBytes(flags),
    timeout: parseTimeout(flags),
    threads: parseThreads(flags),
    chopsLines: flags.has("chop-long-lines"),
    isPagerNamed: namedPager(flags) !== undefined,
    pager: planPager(flags, commands.length === 0 && paths.length === 1 && paths[0] === STDIN),
  };
}

/** What the user calls the inputs. */
export function titleOf({ paths, commands }: LogPlan): string {
  return [...paths.map((path) => (path === STDIN ? STDIN_NAME : path)), ...commands].join(", ");
}

/** Whether lines may come from more than one log. This looks into a lone file, so it is asked only where it must be. */
export function hasSeveralLogs({ paths, commands, hasFolder }: LogPlan): boolean {
  return paths.length + commands.length > 1 || hasFolder || paths.some(isBundle);
}

export function wantsColor(flags: FlagValues, reachesTerminal: boolean): boolean {
  const when = lastValue(flags, "color") ?? (env.NO_COLOR ? "never" : "always");
  if (when !== "auto") return when === "always";
  // As in Node itself, FORCE_COLOR outranks the others.
  if (env.FORCE_COLOR) return !["0", "false"].includes(env.FORCE_COLOR);
  return reachesTerminal && !env.NO_COLOR && env.TERM !== "dumb";
}

export function planAnsi(flags: FlagValues): AnsiMode {
  return (lastValue(flags, "ansi") ?? "keep") as AnsiMode;
}

/** Looks for the user's files anew on each call, for `--reload`. */
export function planPainters(flags: FlagValues, onWarning: (message: string) => void): PainterOptions {
  const list = (name: string): string[] => (flags.get(name) ?? []).flatMap(splitList);
  const configs = (flags.get("config") ?? []).map((path) => ({ path, isYaml: isYaml(path) }));
  const rules = [...(flags.get("rules") ?? []), ...configs.filter((config) => config.isYaml).map(({ path }) => path)];
  const usesPeerConfig = rules.length === 0 && (flags.has("wrap") || flags.has("profile"));
  const profiles = flags.has("profile") ? list("profile") : flags.has("wrap") ? [AUTO] : [];
  return {
    enable: list("enable"),
    disable: list("disable"),
    extras: [...list("extras"), ...splitList(env.TAILSPIN_EXTRAS ?? "")],
    withoutKeywords: flags.get("without"),
    highlights: (flags.get("highlight") ?? []).map(parseHighlight),
    theme:
      lastValue(flags, "theme") ??
      configs.findLast((config) => !config.isYaml)?.path ??
      (env.TAILSPIN_THEME || findUserTheme()),
    isSession: flags.has("wrap"),
    rules,
    optionalRules: usesPeerConfig
      ? [findPrismTtyRules(), findChromaTermRules()].filter((path) => path !== undefined)
      : [],
    profiles: flags.has("no-auto-detect") ? profiles.map((name) => (name === AUTO ? BASE_PROFILE : name)) : profiles,
    profileFolders: profiles.length > 0 ? profileFolders() : [],
    ignoresCase: flags.has("ignore-case"),
    depth: flags.has("rgb") ? 24 : undefined,
    isTimed: flags.has("benchmark"),
    onWarning,
  };
}

function planFolders(flags: FlagValues, asksToFollow: boolean): FolderPlan {
  const recurses = WHOLE_FOLDER_FLAGS.some((name) => flags.has(name)) || /\d-/.test(lastValue(flags, "lines") ?? "");
  const readsBack = !flags.has("start-at-end") && (recurses || flags.has("since") || flags.has("until"));
  return { recurses, readsBack, follows: !recurses || asksToFollow };
}

function planCommands(flags: FlagValues, { lastLines, skippedLines }: LineRange): string[] {
  const commands = flags.get("exec") ?? [];
  if (commands.some((command) => command.trim() === ""))
    throw new ConfigError("--exec: the command is empty. Give one, as in --exec 'kubectl logs -f pod'");
  if (commands.length > 0) refuseFlags(flags, ["follow-journal"], "cannot be used with --exec");
  if (commands.length > 0 && !flags.has("files"))
    refuseFlags(flags, ["lines"], "counts the lines of files, and cannot be used with --exec alone");
  if (!flags.has("follow-journal")) return commands;
  if (skippedLines !== undefined) throw new ConfigError("--lines +N cannot be used with --follow-journal");
  refuseFlags(flags, ["files"], "cannot be used with --follow-journal");
  if (!findProgram("journalctl"))
    throw new Error("--follow-journal needs journalctl, which is not installed or not on the PATH");
  return [lastLines === undefined ? "journalctl -f" : `journalctl -f -n ${lastLines}`];
}

function planPager(flags: FlagValues, readsOnlyStdin: boolean): LogPlan["pager"] {
  const paging = UNPAGED_FLAGS.some((name) => flags.has(name)) ? "never" : lastValue(flags, "paging");
  if (paging === "never" || (paging !== "always" && readsOnlyStdin && !flags.has("ui"))) return undefined;
  const name = flags.has("ui") ? "builtin" : (namedPager(flags) ?? "less");
  if (name !== "less" && name !== "builtin") return parsePagerCommand(name);
  return isTerminal(1) ? name : undefined;
}

function namedPager(flags: FlagValues): string | undefined {
  return lastValue(flags, "pager") ?? (env.TAILSPIN_PAGER || undefined);
}

/** As in tail: `5` and `-5` are the last five lines, and `+5` starts at the fifth. `5-9` ends at the ninth. */
function parseLineRange(flags: FlagValues): LineRange {
  const count = lastValue(flags, "lines");
  if (count === undefined) return flags.has("start-at-end") ? { lastLines: 0 } : {};
  const [first, last] = /^(\d+)-(\d+)$/.exec(count)?.slice(1).map(Number) ?? [];
  if (first >= 1 && last >= first) return { skippedLines: first - 1, lineCount: last - first + 1 };
  if (!/^[+-]?\d+$/.test(count))
    throw new ConfigError(`--lines: expected a whole number or a range, as in 10, +10 or 10-20, not "${count}"`);
  const number = Math.abs(Number(count));
  return count.startsWith("+") ? { skippedLines: Math.max(0, number - 1) } : { lastLines: number };
}

function parseHighlight(value: string): [string, string[]] {
  const [, color, words = ""] = /^([^:]+):(.*)$/s.exec(value) ?? [];
  if (splitList(words).length === 0)
    throw new ConfigError(`--highlight: expected COLOR:WORDS, as in red:timeout,refused, not "${value}"`);
  return [color, splitList(words)];
}

function splitList(list: string): string[] {
  return list
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

/** `--config` names a theme in tailspin, and rules in the other tools. */
function isYaml(path: string): boolean {
  if (/\.(?:toml|ya?ml)$/i.test(path)) return !/\.toml$/i.test(path);
  return (
    existsSync(path) &&
    statSync(path).isFile() &&
    /^(?:(?:rules|palette|include|profile) *:|- )/m.test(readConfigFile(path))
  );
}
