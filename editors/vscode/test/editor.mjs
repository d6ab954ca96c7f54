// The packaged extension in a real VS Code. With --screenshot, also renews the README's picture.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { openWorkbench, until } from "./workbench.mjs";

const [BLUE, MAGENTA] = ["4", "5"];
/** The text of a badge and of a number, as the look has them on a dark background. */
const [BADGE, CYAN] = ["rgb(255, 255, 255)", "rgb(17, 172, 201)"];
const USER_SETTINGS = "data/User/settings.json";
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const home = fs.mkdtempSync(join(tmpdir(), "tspin-vscode-"));
process.on("exit", () => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 }));

function write(name, content) {
  fs.mkdirSync(dirname(join(home, name)), { recursive: true });
  fs.writeFileSync(join(home, name), content);
  return join(home, name);
}
const userSettings = () => JSON.parse(fs.readFileSync(join(home, USER_SETTINGS), "utf8"));
const setWorkspace = (settings) =>
  write("workspace/.vscode/settings.json", JSON.stringify({ "tspin.theme": ".vscode/theme.toml", ...settings }));
const keywordTheme = (color) => `[[keywords]]\nwords = ["marker"]\nstyle = { fg = "${color}" }`;

const log = write("workspace/app.log", fs.readFileSync(here("../../../example-logs/tour.log")));
const hugeLog = write("workspace/huge.log", "");
fs.truncateSync(hugeLog, 1e9);
fs.appendFileSync(hugeLog, `\n${"filler\n".repeat(200)}the very end\n`);
write(".config/tailspin/theme.toml", keywordTheme("magenta"));
write("workspace/.vscode/theme.toml", keywordTheme("blue"));
setWorkspace({});
write(
  USER_SETTINGS,
  JSON.stringify({
    // Text can be read only from the DOM renderer.
    "terminal.integrated.gpuAcceleration": "off",
    "terminal.integrated.minimumContrastRatio": 1,
    "security.workspace.trust.startupPrompt": "never",
    "security.workspace.trust.banner": "never",
    "workbench.startupEditor": "none",
    "workbench.colorTheme": "Default Dark Modern",
    "workbench.panel.opensMaximized": "always",
    "telemetry.telemetryLevel": "off",
    "extensions.autoCheckUpdates": false,
    "extensions.autoUpdate": false,
  }),
);

const { page, close, text, pick, fileEntry, shows, colorOf, monitorFromMenu, runCommand } = await openWorkbench(home);
const hasColor = (word, color) => until(`${word} has colour ${color}`, async () => (await colorOf(word)) === color);
const tabs = page.locator(".terminal-tabs-entry");

const steps = {
  "the package is under 1 MB": () => assert.ok(fs.statSync(here("../tspin.vsix")).size < 1e6),
  "a right-click opens a tab with the last lines": async () => {
    await monitorFromMenu(fileEntry("app.log"));
    await shows("giving up after 3 tries");
    await page.getByText("tspin: app.log").first().waitFor();
    await page.mouse.move(0, 0);
    if (process.argv.includes("--screenshot")) await page.screenshot({ path: here("../screenshot.png") });
  },
  "an appended line comes in colour, and control strings stay text": async () => {
    fs.appendFileSync(log, "SEVERE marker 4711 \x1b]0;owned\x07\n");
    await shows("SEVERE marker 4711 ^[]0;owned^G");
    await hasColor("SEVERE", BADGE);
  },
  "the user's theme applies, not the untrusted workspace's": () => hasColor("marker", MAGENTA),
  "the toggle acts at once, and is saved": async () => {
    await runCommand("Toggle Highlighting");
    await hasColor("SEVERE", undefined);
    assert.equal(userSettings()["tspin.highlight"], false);
    await runCommand("Toggle Highlighting");
    await hasColor("SEVERE", BADGE);
  },
  "groups and level apply live": async () => {
    await hasColor("4711", CYAN);
    setWorkspace({ "tspin.groups.numbers": false, "tspin.minimumLevel": "warn" });
    await hasColor("4711", undefined);
    fs.appendFileSync(log, "INFO hidden\nWARN shown\n");
    await shows("WARN shown");
    assert.doesNotMatch(await text(), /hidden/);
    setWorkspace({});
    await hasColor("4711", CYAN);
  },
  "records are pretty while the setting is on": async () => {
    const record = (text) => `{"level":50,"msg":"${text}","order":{"id":77},"stack":"first\\nsecond"}\n`;
    // The colour shows that the settings have been taken.
    setWorkspace({ "tspin.groups.numbers": false, "tspin.pretty": true });
    await hasColor("4711", undefined);
    fs.appendFileSync(log, record("payment failed"));
    await shows("ERROR payment failed  order.id=77\n  stack:\n    first\n    second");
    setWorkspace({});
    await hasColor("4711", CYAN);
    fs.appendFileSync(log, record("raw again"));
    await shows('{"level":50,"msg":"raw again"');
  },
  "Enter draws a divider": async () => {
    await page.locator(".terminal-wrapper.active").click();
    await page.keyboard.press("Enter");
    await shows("─".repeat(40));
  },
  "truncation and rotation show a notice": async () => {
    fs.writeFileSync(log, "afresh\n");
    await shows("app.log was truncated\nafresh");
    fs.renameSync(log, join(home, "app.log.1"));
    fs.writeFileSync(log, "anew\n");
    await shows("app.log was rotated\nanew");
  },
  "a 1 GB log opens in a tab of its own": async () => {
    await monitorFromMenu(fileEntry("huge.log"));
    await shows("the very end");
    await until("there are two tabs", async () => (await tabs.count()) === 2);
  },
  "a flood is skipped through, and counted": async () => {
    fs.appendFileSync(hugeLog, `${"INFO one of very many lines\n".repeat(3e6)}after the flood\n`);
    await shows("after the flood");
    await shows("lines were skipped in all");
  },
  "asking again shows the same tab": async () => {
    await monitorFromMenu(fileEntry("app.log"));
    await shows("anew");
    assert.equal(await tabs.count(), 2);
  },
  "Stop Monitoring asks which, then stops the last without asking": async () => {
    await runCommand("Stop Monitoring");
    await pick("app.log");
    await shows("after the flood");
    await runCommand("Stop Monitoring");
    await until("no tab is left", async () => (await text()) === "");
  },
  "the editor's tab and the palette open one too, and closing it stops it": async () => {
    await fileEntry("app.log").dblclick();
    await monitorFromMenu(page.locator(".tabs-container .tab", { hasText: "app.log" }));
    await shows("anew");
    await runCommand("Kill the Active Terminal Instance");
    await until("no tab is left", async () => (await text()) === "");
    await runCommand("Monitor with tspin");
    await shows("anew");
  },
  "once the workspace is trusted, its theme applies live": async () => {
    fs.appendFileSync(log, "marker\n");
    await hasColor("marker", MAGENTA);
    await runCommand("Manage Workspace Trust");
    await page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await hasColor("marker", BLUE);
  },
};

let passed = 0;
try {
  for (const [name, step] of Object.entries(steps)) {
    await step();
    console.log(`ok ${++passed} ${name}`);
  }
} catch (error) {
  console.error(error, `\nThe tab shows:\n${await text()}`);
  process.exitCode = 1;
}
await close();
console.log(`${passed} passed, ${process.exitCode ?? 0} failed`);
