// Flags and variables in, decisions out. Everything that can be wrong with them is found here, before any output.
import { existsSync, statSync } from "node:fs";
import { readConfigFile } from "../config/config-file.js";
import { findChromaTermRules, findPrismTtyRules, findUserTheme, profileFolders } from "../config/locations.js";
import { createFilterRules } from "../filter/filter-rules.js";
import type { FilterRules } from "../filter/line-filter.js";
import type { AnsiMode } from "../highlight/ansi/render-mixed.js";
import { resolveEncoding } from "../input/encoding.js";
import { isFolder, STDIN } from "../input/open-input.js";
import { parsePagerCommand } from "../output/pager.js";
import { findProgram } from "../process/find-program.js";
import { isTerminal } from "../process/is-terminal.js";
import { BASE_PROFILE } from "../profiles/catalog.js";
import { AUTO, type PainterOptions } from "../profiles/profile-painters.js";
import { ConfigError } from "../support/errors.js";
import type { FlagValues } from "./flags.js";

export interface LogPlan {
  paths: string[];
  commands: string[];
  hasFolder: boolean;
  follows: boolean;
  lastLines: number | undefined;
  encoding: string | undefined;
  hasLabels: boolean;
  filter: FilterRules | undefined;
  /** A command's words, or `less`. Without one, output goes to stdout. */
  pager: string[] | "less" | undefined;
}

const { env } = process;

export function lastValue(flags: FlagValues, name: string): string | undefined {
  return flags.get(name)?.at(-1);
}

export function refuseFlags(flags: FlagValues, names: string[], reason: string): void {
  const given = names.find((name) => flags.has(name));
  if (given) throw new ConfigError(`${given === "files" ? "a file" : `--${given}`} ${reason}`);
}

export function planLogs(flags: FlagValues): LogPlan {
  refuseFlags(flags, ["local-echo", "trace-io"], "needs --wrap");
  const lastLines = parseLineCount(flags);
  const commands = planCommands(flags, lastLines);
  const paths = [...new Set(flags.get("files") ?? (commands.length > 0 ? [] : [STDIN]))];
  const hasFolder = paths.some(isFolder);
  const encoding = lastValue(flags, "encoding");
  return {
    paths,
    commands,
    hasFolder,
    follows: flags.has("follow") || flags.has("start-at-end") || hasFolder || commands.length > 0,
    lastLines,
    encoding: encoding === undefined ? undefined : resolveEncoding(encoding),
    hasLabels: flags.has("label") || (!flags.has("no-label") && (paths.length + commands.length > 1 || hasFolder)),
    filter: createFilterRules({
      level: lastValue(flags, "level"),
      grep: flags.get("grep"),
      exclude: flags.get("exclude"),
      ignoreCase: flags.has("ignore-case"),
    }),
    pager: planPager(flags, commands.length === 0 && paths.length === 1 && paths[0] === STDIN),
  };
}

export function wantsColor(flags: FlagValues, reachesTerminal: boolean): boolean {
  const when = lastValue(flags, "color") ?? (env.NO_COLOR ? "never" : "always");
  return when === "always" || (when === "auto" && reachesTerminal && !env.NO_COLOR);
}

export function planAnsi(flags: FlagValues): AnsiMode {
  return (lastValue(flags, "ansi") ?? "keep") as AnsiMode;
}

/** Looks for the user's files anew on each call, for `--reload`. */
export function planPainters(flags: FlagValues, onWarning: (message: string) => void): PainterOptions {
  const list = (name: string): string[] => (flags.get(name) ?? []).flatMap(splitList);
  if (flags.has("enable") && flags.has("disable"))
    throw new ConfigError("--enable and --disable cannot be used together");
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

function planCommands(flags: FlagValues, lastLines: number | undefined): string[] {
  if (flags.has("exec")) refuseFlags(flags, ["follow-journal", "lines"], "cannot be used with --exec");
  if (!flags.has("follow-journal")) return flags.get("exec") ?? [];
  refuseFlags(flags, ["files"], "cannot be used with --follow-journal");
  if (!findProgram("journalctl"))
    throw new Error("--follow-journal needs journalctl, which is not installed or not on the PATH");
  return [lastLines === undefined ? "journalctl -f" : `journalctl -f -n ${lastLines}`];
}

function planPager(flags: FlagValues, readsOnlyStdin: boolean): LogPlan["pager"] {
  const paging = flags.has("print") ? "never" : lastValue(flags, "paging");
  if (paging === "never" || (paging !== "always" && readsOnlyStdin)) return undefined;
  const custom = lastValue(flags, "pager") ?? (env.TAILSPIN_PAGER || undefined);
  if (custom !== undefined) return parsePagerCommand(custom);
  return isTerminal(1) ? "less" : undefined;
}

function parseLineCount(flags: FlagValues): number | undefined {
  const count = lastValue(flags, "lines");
  if (count === undefined) return flags.has("start-at-end") ? 0 : undefined;
  if (!/^\d+$/.test(count)) throw new ConfigError(`--lines: expected a whole number, not "${count}"`);
  return Number(count);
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
