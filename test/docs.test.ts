import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { FLAGS } from "../src/cli/flags.js";
import { EXTRA_NAMES, GROUP_NAMES } from "../src/kernel/index.js";
import { bundledNames } from "../src/support/bundled.js";
import { paint } from "./helpers/colors.js";
import { file, ROOT } from "./helpers/files.js";

const read = (name) => readFileSync(join(ROOT, name), "utf8");
const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  "editors/vscode/README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const EXAMPLES = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```(toml|yaml)\n(.*?)^```/gms)].map(([, format, source]) => [page, format, source]),
);
/** Has something for each example to colour. */
const SAMPLE = "order 7 job-1 link down TODO vrf blue slot3 login failed for ann";

test.each(EXAMPLES)("%s: a %s example loads and has an effect", (_, format, source) => {
  const path = file(`example.${format}`, source);
  expect(
    paint(SAMPLE, { ...(format === "toml" ? { theme: path } : { rules: [path] }), onWarning: expect.fail }),
  ).not.toBe(paint(SAMPLE));
});

test.each(PAGES)("%s links only to files that exist", (page) => {
  const targets = [...read(page).matchAll(/]\(([^#):]+)[#)]/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test.each(PAGES)("%s links only to headings that exist", (page) => {
  const anchorsOf = (name) =>
    [...read(name).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replaceAll(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = [...read(page).matchAll(/]\(([^#):]*)#([^)]+)\)/g)];
  const broken = links.filter(
    ([, target, anchor]) => !anchorsOf(target ? join(dirname(page), target) : page).includes(anchor),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README lists every page", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
});

test("the docs, the help and the extension know every group and theme", () => {
  const { properties } = JSON.parse(read("editors/vscode/package.json")).contributes.configuration;
  const themeHelp = FLAGS.find(({ long }) => long === "theme").help;
  expect([...GROUP_NAMES, ...EXTRA_NAMES].filter((name) => !read("docs/colours.md").includes(`| \`${name}\``))).toEqual(
    [],
  );
  expect(Object.keys(properties).filter((key) => key.startsWith("tspin.groups."))).toEqual(
    GROUP_NAMES.map((name) => `tspin.groups.${name}`),
  );
  expect(properties["tspin.extras"].items.enum).toEqual(EXTRA_NAMES);
  expect(bundledNames("themes").filter((name) => !themeHelp.includes(name))).toEqual(["default"]);
});
