import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";

/**
 * A Map from each TypeScript file under `folder` to the files that it imports or re-exports, types included. Paths are
 * relative to `folder`, with forward slashes, so a file outside it starts with `../`. Packages are left out.
 */
export function importGraph(folder) {
  const nameOf = (path) => relative(folder, path).replaceAll(sep, "/");
  const graph = new Map();
  for (const file of readdirSync(folder, { recursive: true }).sort()) {
    if (!file.endsWith(".ts")) continue;
    const path = join(folder, file);
    const specifiers = ts.preProcessFile(readFileSync(path, "utf8")).importedFiles.map(({ fileName }) => fileName);
    const imported = specifiers
      .filter((specifier) => specifier.startsWith("."))
      .map((specifier) => `${nameOf(resolve(dirname(path), specifier)).replace(/\.[jt]s$/, "")}.ts`);
    graph.set(nameOf(path), [...new Set(imported)]);
  }
  return graph;
}

/** Each largest group of files that all import each other, directly or through others, as a sorted list. */
export function findCircles(graph) {
  const reachable = new Map([...graph.keys()].map((file) => [file, findReachable(graph, file)]));
  const circles = new Map();
  for (const [file, reached] of reachable) {
    const circle = [...reached].filter((other) => reachable.get(other)?.has(file)).sort();
    if (circle.length > 0) circles.set(circle[0], circle);
  }
  return [...circles.values()];
}

function findReachable(graph, start) {
  const reached = new Set(graph.get(start));
  // A Set's iterator also visits what is added on the way.
  for (const file of reached) for (const imported of graph.get(file) ?? []) reached.add(imported);
  return reached;
}
