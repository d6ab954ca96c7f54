import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(?:licen[cs]e|notice|copying)/i;
const RULE = "=".repeat(80);

/** The folders of the packages that these files belong to. */
export function listPackages(sources: string[]): string[] {
  return [...new Set(sources.flatMap((source) => PACKAGE_FOLDER.exec(source) ?? []))].sort();
}

export function packageSection(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return section(`${name} ${version}`, folder);
}

export function section(title: string, folder: string): string {
  const files = readdirSync(folder).filter((name) => LICENCE_FILE.test(name));
  if (files.length === 0) throw new Error(`${title} has no licence file in ${folder}`);
  const texts = files.map((name) => readFileSync(join(folder, name), "utf8").trim());
  return `${RULE}\n${title}\n${RULE}\n\n${texts.join("\n\n")}\n`;
}
