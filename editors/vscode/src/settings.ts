import { homedir } from "node:os";
import { resolve } from "node:path";
import * as vscode from "vscode";
import { BACKGROUNDS } from "../../../src/config/background.js";
import { findUserTheme } from "../../../src/config/locations.js";
import { compileFilter, type Filter } from "../../../src/filter/filter.js";
import { specFromOptions } from "../../../src/filter/options.js";
import type { Painter } from "../../../src/highlight/painter.js";
import { GROUP_NAMES } from "../../../src/kernel/index.js";
import { ProfilePainters } from "../../../src/profiles/profile-painters.js";
import type { ReadSettings } from "../../../src/records/read-settings.js";
import { describeError } from "../../../src/support/errors.js";

export interface Settings {
  /** Missing while highlighting is off. */
  painter: Painter | undefined;
  filter: Filter | undefined;
  isPretty: boolean;
  reading: ReadSettings | undefined;
  initialLines: number;
}

export function readSettings(): Settings {
  const config = vscode.workspace.getConfiguration("tspin");
  const level = config.get("minimumLevel", "all");
  // The theme's keys count without its colours too.
  const painter = loadPainter(config);
  return {
    painter: config.get("highlight") ? painter : undefined,
    isPretty: config.get("pretty") === true,
    reading: painter.scheme.reading,
    filter: level === "all" ? undefined : orReport(() => compileFilter(specFromOptions({ level }))),
    initialLines: Math.max(0, Math.floor(Number(config.get("initialLines")) || 0)),
  };
}

export async function toggleHighlighting(): Promise<void> {
  const config = vscode.workspace.getConfiguration("tspin");
  const isOn = !config.get("highlight");
  await config.update("highlight", isOn, vscode.ConfigurationTarget.Global);
  // The workspace's own value would hide the change.
  if (config.inspect("highlight")?.workspaceValue !== undefined)
    await config.update("highlight", isOn, vscode.ConfigurationTarget.Workspace);
}

/** With a broken theme or setting, the log is still shown in the default colours. */
function loadPainter(config: vscode.WorkspaceConfiguration): Painter {
  const shared = { depth: 24, isForTerminal: true, onWarning: warn } as const;
  const load = (): ProfilePainters =>
    new ProfilePainters({
      ...shared,
      disable: GROUP_NAMES.filter((name) => config.get(`groups.${name}`) === false),
      extras: config.get<string[]>("extras"),
      theme: resolveTheme(config.get("theme", "")),
    });
  const painters = orReport(load) ?? new ProfilePainters(shared);
  const { Light, HighContrastLight } = vscode.ColorThemeKind;
  painters.fitTo(
    [Light, HighContrastLight].includes(vscode.window.activeColorTheme.kind) ? BACKGROUNDS.light : BACKGROUNDS.dark,
  );
  return painters.get();
}

/** VS Code itself leaves out the value of a workspace that is not trusted; see `capabilities` in package.json. */
function resolveTheme(choice: string): string | undefined {
  if (choice === "") return process.env.TAILSPIN_THEME || findUserTheme();
  if (!/[./\\]/.test(choice)) return choice;
  return resolve(
    vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(),
    choice.replace(/^~(?=[/\\])/, () => homedir()),
  );
}

function orReport<T>(load: () => T): T | undefined {
  try {
    return load();
  } catch (error) {
    warn(describeError(error));
    return undefined;
  }
}

/** A notification would make a link, even to a command, of `[text](target)` in a theme's words. */
function warn(message: string): void {
  void vscode.window.showWarningMessage(`tspin: ${message.replaceAll("](", "] (")}`);
}
