// --write PAGE: puts each section's results into a page, between `<!-- bench: NAME -->` and the next `<!-- end -->`.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Row } from "./measure.js";

const BIOME = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
const END = "<!-- end -->";

export function hasPlace(page: string, name: string): boolean {
  return readFileSync(page, "utf8").includes(openingOf(name));
}

export function writePlace(page: string, name: string, text: string): void {
  const old = readFileSync(page, "utf8");
  const start = old.indexOf(openingOf(name)) + openingOf(name).length;
  const input = `${old.slice(0, start)}\n\n${text}\n\n${old.slice(old.indexOf(END, start))}`;
  writeFileSync(page, execFileSync(process.execPath, [BIOME, "format", "--stdin-file-path=page.md"], { input }));
}

export function tableOf(rows: Row[]): string {
  const cell = (text: string): string => text.trim().replace(/[\\|*_[\]<&`]/g, "\\$&");
  const lines = rows.map(({ what, result }) => `| ${cell(what)} | ${cell(result)} |`);
  return ["| what | result |", "| - | - |", ...lines].join("\n");
}

function openingOf(name: string): string {
  return `<!-- bench: ${name} -->`;
}
