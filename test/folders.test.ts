import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, ROOT } from "./helpers/files.js";
import { findCircles, importGraph } from "./helpers/imports.js";

/** From the bottom up. A folder may import itself, and the layers below its own. */
const LAYERS = [
  "support",
  "process kernel",
  "regex",
  "input",
  "records",
  "patterns format highlight output",
  "filter config",
  "profiles",
  "pipeline",
  "reports",
  "reports/summary reports/counts reports/digest",
  "viewer wrap",
  "cli library",
  "binary index.ts",
].map((layer) => layer.split(" "));
const SOURCE = join(ROOT, "src");
/** The kernel has layers of its own, in kernel/layers.test.ts. */
const graph = new Map([...importGraph(SOURCE)].filter(([file]) => !file.startsWith("kernel/assembly/")));
const folderOf = (file) => LAYERS.flat().findLast((name) => `${file}/`.startsWith(`${name}/`));
const layerOf = (file) => LAYERS.findIndex((names) => names.includes(folderOf(file)));
const listImports = (isWrong) =>
  [...graph].flatMap(([file, imports]) =>
    imports
      .filter((imported) => graph.has(imported) && isWrong(file, imported))
      .map((each) => `${file} imports ${each}`),
  );

test("every folder has a layer", () => {
  expect(readdirSync(SOURCE).filter((name) => layerOf(name) < 0)).toEqual([]);
});

test("no import leads upward or sideways", () => {
  const isWrong = (file, imported) => folderOf(imported) !== folderOf(file) && layerOf(imported) >= layerOf(file);
  expect(listImports(isWrong)).toEqual([]);
});

test("the kernel has one door", () => {
  const isInKernel = (file) => file.startsWith("kernel/");
  const isWrong = (file, imported) => !isInKernel(file) && isInKernel(imported) && imported !== "kernel/index.ts";
  expect(listImports(isWrong)).toEqual([]);
});

test("the viewer's files import each other in no circle, types included", () => {
  expect(graph.get("viewer/index.ts")).toContain("viewer/viewer.ts");
  expect(findCircles(graph).filter(([file]) => file.startsWith("viewer/"))).toEqual([]);
});

test("a circle is found through types and re-exports too", () => {
  const path = folder({
    "a.ts": 'import type { B } from "./sub/b.js";',
    "sub/b.ts": 'export * from "../c";',
    "c.ts": 'import { a } from "./a.js"; import "node:fs";',
    "d.ts": 'import "./a.js";',
  });
  expect(findCircles(importGraph(path()))).toEqual([["a.ts", "c.ts", "sub/b.ts"]]);
});

test("only the reader and the kernel see raw rows", () => {
  const outside = [...graph.keys()].filter((file) => !/^(?:kernel|records)\//.test(file));
  const seesRows = (file) =>
    /import \{[^}]*\b(?:Column|LineFlag|Evidence|StampFlag)\b[^}]*\} from "[./]*kernel/.test(
      readFileSync(join(SOURCE, file), "utf8"),
    );
  expect(outside.filter(seesRows)).toEqual([]);
});
