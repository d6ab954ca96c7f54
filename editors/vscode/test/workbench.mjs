// Starts VS Code with the packaged extension, and drives it as a user does.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const WAIT_MS = 60_000;

export async function until(what, check) {
  for (const deadline = Date.now() + WAIT_MS; !(await check()); await new Promise((next) => setTimeout(next, 50))) {
    if (Date.now() > deadline) throw new Error(`gave up waiting until ${what}`);
  }
}

/** `home` has the user's settings in data/User, and the folder to open in workspace. That folder is not trusted. */
export async function openWorkbench(home) {
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const server = [
    here("node_modules/code-server/out/node/entry.js"),
    "--auth",
    "none",
    "--user-data-dir",
    join(home, "data"),
    "--extensions-dir",
    join(home, "extensions"),
  ];
  execFileSync(process.execPath, [...server, "--install-extension", here("../tspin.vsix")], { env });
  const offline = ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
  // It forks, so it gets a process group to be ended by.
  const child = spawn(process.execPath, [...server, ...offline], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  process.on("exit", () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, "SIGKILL"));
  const url = await new Promise((resolve, reject) => {
    createInterface({ input: child.stdout }).on(
      "line",
      (line) => line.includes("listening on http") && resolve(/http\S+/.exec(line)[0]),
    );
    child.on("exit", (code) => reject(new Error(`code-server ended with code ${code}`)));
  });
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    env,
    args: ["gpu", "quic", "background-networking", "component-update", "sync"].map((feature) => `--disable-${feature}`),
  });
  const context = await browser.newContext({ viewport: { width: 1280, height: 560 }, serviceWorkers: "block" });
  await context.route(
    ({ hostname }) => hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  const page = await context.newPage();
  page.setDefaultTimeout(WAIT_MS);
  await page.goto(`${url}?folder=${encodeURIComponent(join(home, "workspace"))}`);
  const close = async () => {
    await browser.close();
    process.kill(-child.pid, "SIGTERM");
    await once(child, "exit");
  };
  return { ...actionsOn(page), page, close };
}

function actionsOn(page) {
  const rows = page.locator(".terminal-wrapper.active .xterm-rows");
  const text = async () => (await rows.allInnerTexts()).join("").replaceAll("\u00a0", " ").replace(/ +$/gm, "");
  const pick = (label) => page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  const fileEntry = (name) => page.locator(".explorer-folders-view").getByRole("treeitem", { name });
  return {
    text,
    pick,
    fileEntry,
    shows: (wanted) => until(`the tab shows ${wanted}`, async () => (await text()).includes(wanted)),
    /** The palette number of a word's colour, or else its `rgb(…)`, or undefined. */
    colorOf: async (word) => {
      const read = (spans) => [spans.at(-1)?.className, spans.at(-1)?.style.color];
      const [classes, color] = await rows.locator("span", { hasText: word }).evaluateAll(read);
      return /xterm-fg-(\d+)/.exec(classes)?.[1] ?? (color || undefined);
    },
    /** The entry is not in the menu until extensions have been registered. */
    monitorFromMenu: async (target) => {
      const entry = page.getByRole("menuitem", { name: "Monitor with tspin" });
      await until("the menu has the entry", async () => {
        await target.click({ button: "right" });
        return entry.waitFor({ timeout: 1000 }).then(
          () => true,
          () => page.keyboard.press("Escape"),
        );
      });
      await entry.click({ delay: 200 });
    },
    runCommand: async (title) => {
      await page.keyboard.press("F1");
      await page.locator(".quick-input-box input").fill(`>${title}`);
      await pick(title);
    },
  };
}
