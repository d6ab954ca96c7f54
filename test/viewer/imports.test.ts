import { join } from "node:path";
import { expect, it } from "vitest";
import { folder, ROOT } from "../helpers/files.js";
import { findCircles, importGraph } from "../helpers/imports.js";

it("the viewer's files import each other in no circle, types included", () => {
  const graph = importGraph(join(ROOT, "src/viewer"));
  expect(graph.get("index.ts")).toContain("viewer.ts");
  expect(findCircles(graph)).toEqual([]);
});

it("a circle is found through types and re-exports too", () => {
  const path = folder({
    "a.ts": 'import type { B } from "./sub/b.js";',
    "sub/b.ts": 'export * from "../c";',
    "c.ts": 'import { a } from "./a.js"; import "node:fs";',
    "d.ts": 'import "./a.js";',
  });
  expect(findCircles(importGraph(path()))).toEqual([["a.ts", "c.ts", "sub/b.ts"]]);
});
