import { readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { bundledPath } from "../../../src/support/bundled.js";

const HEAD = `// themes/default.toml as data, so that it is in every bundle and needs no parsing at start-up.
// Edit that file, then write this one anew: npx vitest run test/config/theme/default-theme.test.ts --update
import type { Table } from "../values.js";

// biome-ignore format: generated
export const DEFAULT_THEME: Table = {
`;

test("the default theme in the code is themes/default.toml", async () => {
  const tables = Object.entries(parse(readFileSync(bundledPath("themes", "default"), "utf8")));
  const lines = tables.map(([name, table]) => `  ${name}: ${JSON.stringify(table)},\n`);
  await expect(`${HEAD}${lines.join("")}};\n`).toMatchFileSnapshot("../../../src/config/theme/default-theme.ts");
});
