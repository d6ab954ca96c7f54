import { basename } from "node:path";
import * as vscode from "vscode";
import { realPath } from "../../../src/support/real-path.js";
import { Monitor } from "./monitor.js";
import { readSettings, toggleHighlighting } from "./settings.js";

/** By the file's real path. */
const monitors = new Map<string, { monitor: Monitor; terminal: vscode.Terminal }>();

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  subscriptions.push(
    vscode.commands.registerCommand("tspin.monitor", monitorFiles),
    vscode.commands.registerCommand("tspin.stop", stopMonitoring),
    vscode.commands.registerCommand("tspin.toggleHighlighting", toggleHighlighting),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("tspin") && applySettings()),
    vscode.window.onDidChangeActiveColorTheme(applySettings),
    vscode.window.onDidCloseTerminal((closed) => {
      for (const [key, { terminal }] of monitors) if (terminal === closed) monitors.delete(key);
    }),
  );
}

export function deactivate(): void {
  for (const { monitor } of monitors.values()) monitor.close();
}

/** The Explorer passes the file that was clicked, and all that are selected. */
async function monitorFiles(clicked?: unknown, selected?: unknown): Promise<void> {
  const given = [selected, [clicked]].find((list) => Array.isArray(list) && list[0] instanceof vscode.Uri);
  const active = vscode.window.activeTextEditor?.document.uri;
  const uris =
    (given as vscode.Uri[] | undefined) ??
    (active?.scheme === "file"
      ? [active]
      : await vscode.window.showOpenDialog({ canSelectMany: true, openLabel: "Monitor" }));
  for (const uri of uris ?? []) {
    if (uri.scheme === "file") monitorFile(uri.fsPath);
    else void vscode.window.showErrorMessage("tspin can only monitor a file on disk.");
  }
}

function monitorFile(path: string): void {
  const key = realPath(path);
  if (!monitors.has(key)) {
    const monitor = new Monitor(path, readSettings());
    monitors.set(key, {
      monitor,
      terminal: vscode.window.createTerminal({ name: `tspin: ${basename(path)}`, pty: monitor, isTransient: true }),
    });
  }
  monitors.get(key)?.terminal.show();
}

async function stopMonitoring(): Promise<void> {
  const choices = [...monitors.values()].map(({ monitor, terminal }) => ({
    label: basename(monitor.path),
    description: vscode.workspace.asRelativePath(monitor.path),
    terminal,
  }));
  if (choices.length === 0) void vscode.window.showInformationMessage("tspin is not monitoring any file.");
  const chosen =
    choices.length > 1 ? await vscode.window.showQuickPick(choices, { placeHolder: "Stop monitoring" }) : choices[0];
  chosen?.terminal.dispose();
}

function applySettings(): void {
  if (monitors.size === 0) return;
  const settings = readSettings();
  for (const { monitor } of monitors.values()) monitor.apply(settings);
}
