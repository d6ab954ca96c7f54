import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { paint, show } from "../helpers/colors.js";
import { folder, ROOT } from "../helpers/files.js";

const FORMATS = [
  ["esm", "mjs"],
  ["cjs", "cjs"],
];
const LINE = "2025-03-04 ERROR 7";
const PROGRAM = `import { createHighlighter } from ${JSON.stringify(join(ROOT, "dist/index.js"))};
process.stdout.write(createHighlighter({ colorDepth: 24, ...JSON.parse(process.argv[2]) }).highlight("${LINE}"));`;

/** A user's program, bundled far from any node_modules, and with a themes folder of its own. */
function bundle(format, extension) {
  const path = folder({ "main.js": PROGRAM, "themes/site.css": "", "r.yml": "- { regex: ERR, color: bold }" });
  const outfile = path(`out/main.${extension}`);
  buildSync({ entryPoints: [path("main.js")], outfile, format, bundle: true, platform: "node", logLevel: "error" });
  const run = (options) => spawnSync(process.execPath, [outfile, JSON.stringify(options)], { encoding: "utf8" });
  return { path, run };
}

test.each(FORMATS)("a bundle as %s has the default theme, and says how to get the others", (format, extension) => {
  const { path, run } = bundle(format, extension);
  for (const options of [{}, { theme: "default" }]) expect(show(run(options).stdout)).toBe(paint(LINE));
  expect(run({ profiles: "cisco" }).stderr).toContain(`profiles are not in ${path("profiles")}. If it is bundled`);
  expect(run({ theme: "dusk" }).stderr).toContain(`themes are not in ${path("themes")}. If it is bundled`);
  cpSync(join(ROOT, "themes"), path("themes"), { recursive: true });
  expect(show(run({ theme: "dusk" }).stdout)).toBe(paint(LINE, { theme: "dusk" }));
});

test.each(FORMATS)("a bundle as %s reads rule files and regexes", (format, extension) => {
  const { path, run } = bundle(format, extension);
  const options = { rules: path("r.yml") };
  expect(show(run(options).stdout)).toBe(paint(LINE, options));
});
