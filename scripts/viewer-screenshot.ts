// Draws the viewer's real screen as an SVG:  npx tsx scripts/viewer-screenshot.ts [--light] > docs/viewer.svg
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import { drawTerminal } from "./terminal-picture.js";

const SIZE = { cols: 118, rows: 17 };
/** Each with what the status line shows once it has had its effect. */
const KEYS: [string, RegExp][] = [
  ["", /line 1 of/],
  ["#2c", /context 2 +[\d,]+ shown/],
  ["/refused\r", / 1\/\d+ /],
  ["n", / 2\/\d+ /],
];
const USUAL = [
  (n: number) => `INFO  GET /api/orders/${n} 200 from 192.0.2.${n % 250} took ${8 + (n % 40)}ms`,
  (n: number) => `DEBUG cache hit key="cart:${n}" ttl=${30 + (n % 60)}s`,
  (n: number) => `INFO  POST /api/cart 201 user=ann@example.com items=${1 + (n % 5)}`,
];
const TROUBLE = [
  () => "WARN  pool is full: refused 3 of 50 connections to 198.51.100.7:5432",
  (n: number) =>
    `ERROR payment failed order=${n} reason="connection refused" retry=true\n` +
    "    at charge (/srv/shop/payments.js:88:11)\n    at checkout (/srv/shop/cart.js:41:5)",
];

const isLight = process.argv[2] === "--light";
const folder = mkdtempSync(join(tmpdir(), "tspin-picture-"));
const lines = Array.from({ length: 120_000 }, (_, n) => {
  const stamp = new Date(Date.UTC(2025, 2, 4, 8) + 187 * n).toISOString().replace("T", " ").slice(0, -1);
  const trouble = { 2890: TROUBLE[0], 2911: TROUBLE[1] }[n % 2930];
  return `${stamp} ${(trouble ?? USUAL[n % USUAL.length])(n)}\n`;
});
writeFileSync(join(folder, "shop.log"), lines.join(""));

const bin = fileURLToPath(new URL("../bin/tspin.js", import.meta.url));
const args = [bin, "--ui", "--rgb", "--theme", isLight ? "light" : "default", "shop.log"];
const terminal = new xterm.Terminal({ ...SIZE, allowProposedApi: true });
const pty = spawn(process.execPath, args, {
  ...SIZE,
  cwd: folder,
  env: { HOME: folder, LANG: "C.UTF-8", TERM: "xterm-256color" },
});
pty.onData((data) => terminal.write(data));
for (const [keys, awaited] of KEYS) {
  pty.write(keys);
  await new Promise<void>((resolve) => {
    const listener = terminal.onWriteParsed(() => {
      if (!awaited.test(terminal.buffer.active.getLine(SIZE.rows - 1)?.translateToString() ?? "")) return;
      listener.dispose();
      resolve();
    });
  });
}
console.log(drawTerminal(terminal, "The built-in viewer, with a filter and a search", isLight));
pty.write("q");
pty.onExit(() => rmSync(folder, { recursive: true }));
