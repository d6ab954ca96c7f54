import { existsSync, statSync } from "node:fs";
import { readConfigFile } from "../config/config-file.js";
import { profileFolders } from "../config/locations.js";
import { ProfileCatalog } from "../profiles/catalog.js";
import { choose } from "../support/choices.js";
import { ConfigError } from "../support/errors.js";
import { showControls } from "../support/show-controls.js";
import { type FlagValues, PROFILE_ACTIONS } from "./flags.js";
import { print, report } from "./report.js";
import { runLogs } from "./run-logs.js";
import { ExitCode } from "./shutdown.js";

const OPERANDS = { list: [], show: ["NAME"], validate: ["FILE"], test: ["NAME", "FILE"] };

/** A log that happens to be called `profiles` can still be viewed. */
export function isProfilesCommand([first, second]: string[]): boolean {
  if (first !== "profiles") return false;
  return PROFILE_ACTIONS.some((action) => action === second) || !existsSync(first) || statSync(first).isDirectory();
}

export async function runProfiles(flags: FlagValues): Promise<number> {
  const [, word = "list", ...operands] = flags.get("files") ?? [];
  const action = choose("action", word, PROFILE_ACTIONS);
  if (operands.length !== OPERANDS[action].length)
    throw new ConfigError(`usage: ${["tspin profiles", action, ...OPERANDS[action]].join(" ")}`);
  if (action === "test")
    return runLogs(new Map([...flags, ["profile", [operands[0]]], ["files", [operands[1]]], ["print", [""]]]));
  if (action === "validate") return validate(operands[0]);
  const catalog = new ProfileCatalog(profileFolders(), { ignoresCase: false, onWarning: report });
  if (action === "show") return print(readConfigFile(catalog.get(operands[0]).path).replace(/[^\t\n]+/g, showControls));
  const width = Math.max(...catalog.names.map((name) => name.length));
  const rows = catalog.names.map((name) => {
    const { description, isBundled, path } = catalog.get(name);
    return showControls(`${name.padEnd(width)}  ${isBundled ? description : `${description} (${path})`.trim()}`);
  });
  return print(`${rows.join("\n")}\n`);
}

async function validate(path: string): Promise<number> {
  let faults: string[] = [];
  const catalog = new ProfileCatalog(profileFolders(), {
    ignoresCase: false,
    onWarning: (message) => faults.push(message),
  });
  // What is wrong with the user's other profiles is not this one's fault.
  faults = [];
  const profile = catalog.add(path);
  catalog.check(profile);
  for (const fault of faults) report(fault);
  if (faults.length > 0) return ExitCode.BadUsage;
  return print(`${showControls(`${path}: profile ${profile.name} is valid, with ${profile.rules().length} rules`)}\n`);
}
