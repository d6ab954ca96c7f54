import { version } from "../../package.json";
import { findThemeFile } from "../config/theme/load-theme.js";
import { readPackageFile } from "../support/embedded.js";
import { completionScript } from "./completions/scripts.js";
import { lastValue } from "./flags.js";
import { helpText, shortHelpText } from "./help.js";
import { parseArguments } from "./parse-arguments.js";
import { fail, print } from "./report.js";
import { runLogs } from "./run-logs.js";
import { isProfilesCommand, runProfiles } from "./run-profiles.js";
import { runReload, runWrap } from "./run-wrap.js";
import { shutDown, trapSignals } from "./shutdown.js";

export async function main(argv: string[]): Promise<void> {
  trapSignals();
  process.on("uncaughtException", fail);
  try {
    await shutDown(await run(argv));
  } catch (error) {
    fail(error);
  }
}

function run(argv: string[]): Promise<number> {
  const flags = parseArguments(argv);
  const shell = lastValue(flags, "completions");
  if (flags.has("help")) return print(argv.includes("--help") ? helpText() : shortHelpText());
  if (flags.has("version")) return print(`tspin ${version}\n`);
  if (flags.has("generate-default-theme")) return print(readPackageFile(findThemeFile(lastValue(flags, "theme"))));
  if (shell) return print(completionScript(shell));
  if (flags.has("reload")) return runReload();
  if (flags.has("wrap")) return runWrap(flags);
  return isProfilesCommand(flags.get("files") ?? []) ? runProfiles(flags) : runLogs(flags);
}
