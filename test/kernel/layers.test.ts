import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../helpers/files.js";
import { findCircles, importGraph } from "../helpers/imports.js";

const ASSEMBLY = join(ROOT, "src/kernel/assembly");
/** From the bottom up. A folder may import itself, and the layers below its own. */
const LAYERS = [
  ["base"],
  ["vocabulary"],
  ["time", "fields"],
  ["records"],
  ["scanner", "query", "pretty", "patterns", "render", "search"],
];
const graph = importGraph(ASSEMBLY);
const folderOf = (file) => file.split("/")[0];
const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(folderOf(file)));

test("every folder of the kernel has a layer", () => {
  const folders = readdirSync(ASSEMBLY, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual(LAYERS.flat().sort());
});

test("no import leads upward or sideways", () => {
  const wrong = [...graph].flatMap(([file, imports]) =>
    imports
      .filter((imported) => file.includes("/") && !imported.startsWith("../"))
      .filter((imported) => folderOf(imported) !== folderOf(file) && layerOf(imported) >= layerOf(file))
      .map((imported) => `${file} imports ${imported}`),
  );
  expect(wrong).toEqual([]);
});

test("the only circle is the scanner's, which scans the inside of quotes, JSON and a crash's line", () => {
  const groups = ["crashes", "json", "keywords", "quotes", "values"].map((name) => `scanner/groups/${name}.ts`);
  expect(findCircles(graph)).toEqual([[...groups, "scanner/scanner.ts"]]);
});
