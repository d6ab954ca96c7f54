import { readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { bundledPath } from "../../../src/support/bundled.js";

test.each(["default", "auto"])("the %s theme in the code is its file in themes/", async (theme) => {
  const head = `// themes/${theme}.toml as data, so that it is in every bundle and needs no parsing at start-up.
// Edit that file, then write this one anew: npx vitest run test/config/theme/default-theme.test.ts --update
import type { Table } from "../values.js";

// biome-ignore format: generated
export const ${theme.toUpperCase()}_THEME: Table = {
`;
  const tables = Object.entries(parse(readFileSync(bundledPath("themes", theme), "utf8")));
  const lines = tables.map(([name, table]) => `  ${name}: ${JSON.stringify(table)},\n`);
  await expect(`${head}${lines.join("")}};\n`).toMatchFileSnapshot(`../../../src/config/theme/${theme}-theme.ts`);
});
