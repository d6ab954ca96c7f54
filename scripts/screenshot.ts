// Draws tspin's real output as an SVG:  npx tsx scripts/screenshot.ts [--light] [tspin's arguments] > picture.svg
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import xterm from "@xterm/headless";
import { drawTerminal } from "./terminal-picture.js";

const COLUMNS = 160;

const isLight = process.argv[2] === "--light";
const bin = fileURLToPath(new URL("../bin/tspin.js", import.meta.url));
const output = execFileSync(process.execPath, [bin, "--print", "--rgb", ...process.argv.slice(isLight ? 3 : 2)]);
const terminal = new xterm.Terminal({
  cols: COLUMNS,
  rows: 1,
  scrollback: 1000,
  convertEol: true,
  allowProposedApi: true,
});
await new Promise<void>((done) => terminal.write(output.toString().trimEnd(), done));

console.log(drawTerminal(terminal, "A log as tspin colours it", isLight));
